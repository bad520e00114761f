using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Channels;
using Plimsoll.Feeds.Ndbc;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;
using Plimsoll.Hosting;
using Plimsoll.Publish.Results;

namespace Plimsoll.Commands;

internal sealed class InspectCommand : Command
{
    private const int MostListed = 12;

    public InspectCommand(Terminal terminal)
        : base("inspect", "Say what a data file holds, and how its columns were understood.")
    {
        var path = new Argument<string>("FILE") { Description = "A data file of any known format, or your own table." };
        var sitePath = new Option<string>("--site")
        {
            Description = "Read it with this site file's columns and quality limits.",
        };
        var columns = Flags.Columns();
        var station = Flags.Station();
        var json = Flags.Json();
        Add(path);
        Array.ForEach<Option>([columns, sitePath, station, json], Add);
        SetAction(parsed =>
        {
            var site = parsed.GetValue(sitePath) is { } named ? SiteLoader.Read(named).Accept(terminal.Warn) : null;
            var (map, names) = parsed.GetValue(columns) is { } mapping
                ? SiteLoader.ReadColumns(mapping)
                : (site?.Files.Map ?? ColumnMap.None, site?.Names ?? SeaVariables.Names);
            var file = DataFile.Open(parsed.GetRequiredValue(path), map);
            var chosen = parsed.GetValue(station);
            var (facts, text, tables, paste) = file switch
            {
                FeedFile feed => Describe(
                    chosen is null ? feed : feed.Of(chosen, ""),
                    site?.Quality ?? QualitySettings.Default,
                    names
                ),
                ChannelFile channels => Describe(channels),
                _ => Describe((StationList)file, chosen),
            };
            file.Warnings.ToList().ForEach(terminal.Warn);
            if (parsed.GetValue(json))
            {
                var rest = new
                {
                    Columns = file.Columns.Select(column =>
                        column with
                        {
                            ReadAs = (column.ReadAs is null ? null : SeaVariables.SiteName(column.ReadAs, names)),
                        }
                    ),
                    Mapping = paste,
                    SkippedLines = file.Damage.Lines,
                    SkippedFields = file.Damage.Fields,
                    Skipped = file.Damage.Named.Select(place => new { place.Line, place.Cause }),
                    file.Notes,
                };
                terminal.Json(
                    new JsonObject(
                        ((object[])[new { file.Format }, .. facts, rest])
                            .SelectMany(part => JsonSerializer.SerializeToNode(part, PublishedJson.Options)!.AsObject())
                            .Select(property => KeyValuePair.Create(property.Key, property.Value?.DeepClone()))
                    )
                );
                return;
            }

            terminal.Out.WriteLine(
                $"{file.Format}: {text}, {file.Damage.Lines} skipped lines, {file.Damage.Fields} skipped fields"
            );
            terminal.Tables(tables);
            terminal.Out.Write(paste);
        });
    }

    private static (object[] Facts, string Text, string[][][] Tables, string? Paste) Describe(
        FeedFile file,
        QualitySettings quality,
        string[] names
    )
    {
        var summary = FileSummary.Of(file, quality, names);
        var stations = file.Stations.Distinct().ToList();
        string From(string name) =>
            Array.Find(file.Columns, column =>
                (column.ReadAs is null ? null : SeaVariables.SiteName(column.ReadAs, names)) == name
            )
                is { } used
                ? $"{TextFile.Excerpt(used.Column, 60)}, in {TextFile.Excerpt(used.Unit)}"
                : "";
        return (
            [summary, new { Stations = Math.Max(1, stations.Count), StationIds = stations }],
            $"{summary.Rows} rows from {summary.First} to {summary.Last}{(stations.Count > 1 ? $", of {stations.Count} stations ({TextFile.Excerpt(string.Join(' ', stations), 80)})" : "")}\n{summary.RepeatedTimes} repeated times",
            [
                [
                    [
                        "variable",
                        "unit",
                        "count",
                        "min",
                        "mean",
                        "max",
                        "suspect",
                        "failed",
                        file.Columns.Length > 0 ? "read from" : "",
                    ],
                    .. summary.Variables.Select(each =>
                        (string[])
                            [
                                each.Key,
                                each.Value.Unit,
                                $"{each.Value.Count}",
                                $"{each.Value.Min:g6}",
                                $"{each.Value.Mean:F2}",
                                $"{each.Value.Max:g6}",
                                $"{each.Value.Flags.Suspect}",
                                $"{each.Value.Flags.Fail}",
                                From(each.Key),
                            ]
                    ),
                ],
                [
                    ["flagged at", "variable", "value", "flag", "test"],
                    .. summary
                        .Flagged.Take(MostListed)
                        .Select(value =>
                            (string[])
                                [
                                    value.Time,
                                    value.Variable,
                                    $"{value.Value:g6}",
                                    $"{value.Flag}".ToLowerInvariant(),
                                    value.Test,
                                ]
                        ),
                ],
            ],
            MappingFor(file, SeaVariables.Standard.Except(summary.Variables.Keys))
        );
    }

    private static (object[], string, string[][][], string?) Describe(ChannelFile file)
    {
        var channels = file
            .Channels.DistinctBy(channel => channel.Name)
            .ToDictionary(
                channel => channel.Name,
                channel =>
                    Array.FindAll(channel.Values, double.IsFinite) is var known && known.Length > 0
                        ? new
                        {
                            Count = known.Length,
                            Min = (double?)known.Min(),
                            Max = (double?)known.Max(),
                            Mean = (double?)known.Sum(value => value / known.Length),
                            channel.Unit,
                        }
                        : new
                        {
                            Count = 0,
                            Min = (double?)null,
                            Max = (double?)null,
                            Mean = (double?)null,
                            channel.Unit,
                        }
            );
        var rows = file.Channels[0].Values.Length;
        var first = file.Seconds?.Min();
        var last = file.Seconds?.Max();
        string? Dated(double? seconds) => file.HasCalendar ? IsoTime.Format((long)seconds!) : null;
        return (
            [
                new
                {
                    Rows = rows,
                    First = Dated(first),
                    Last = Dated(last),
                    FirstS = first,
                    LastS = last,
                    ChannelCount = file.Channels.Length,
                    Channels = channels,
                },
            ],
            $"{rows} rows of {file.Channels.Length} channels{(first is null ? ", with no time" : $", from {Dated(first) ?? $"{first} s"} to {Dated(last) ?? $"{last} s"}")}",
            [
                [
                    ["channel", "unit", "count", "min", "mean", "max"],
                    .. channels.Select(each =>
                        (string[])
                            [
                                TextFile.Excerpt(each.Key),
                                TextFile.Excerpt(each.Value.Unit),
                                $"{each.Value.Count}",
                                $"{each.Value.Min:g6}",
                                $"{each.Value.Mean:g6}",
                                $"{each.Value.Max:g6}",
                            ]
                    ),
                ],
            ],
            file.Seconds is null || file.HasCalendar ? MappingFor(file, SeaVariables.Standard) : null
        );
    }

    private static (object[], string, string[][][], string?) Describe(StationList file, string? station)
    {
        var deployments =
            station is null ? []
            : file.Of(station) is { Count: > 0 } found ? found
            : throw new BadInputException($"{file.Name}: it has no station '{TextFile.Excerpt(station)}'.");
        var heights = deployments.FindAll(deployment => deployment.AnemometerHeight is >= 1);
        var changes = heights
            .Where((deployment, i) => i == 0 || deployment.AnemometerHeight != heights[i - 1].AnemometerHeight)
            .Select(change => $"  - {{from: {change.From}, height: {change.AnemometerHeight}}}\n");
        return (
            [new { file.Stations, Deployments = deployments }],
            $"{file.Stations} stations{(station is null ? "; --station ID gives one's anemometer heights" : "")}",
            [
                [
                    ["from", "latitude", "longitude", "anemometer (m)"],
                    .. deployments.Select(each =>
                        (string[])[each.From, $"{each.Latitude}", $"{each.Longitude}", $"{each.AnemometerHeight}"]
                    ),
                ],
            ],
            heights.Count == 0 ? null : $"# For its feed in the site file:\nanemometer:\n{string.Concat(changes)}"
        );
    }

    // Headings are written as JSON strings, which YAML reads as they are.
    private static string? MappingFor(DataFile file, IEnumerable<string> lacking)
    {
        static string Quoted(string text) => JsonSerializer.Serialize(text, PublishedJson.Readable);
        var unused = Array.FindAll(file.Columns, column => column is { ReadAs: null, Column.Length: > 0 });
        var time = file
            .Columns.Where(column => column.ReadAs == "time")
            .Select(column => Quoted(column.Column))
            .ToList();
        return unused.Length == 0
            ? null
            : $$"""
                # Some columns were not used. To use one, paste this into the site file, or into a file for --columns, and give it its variable:
                # {{string.Join(' ', lacking)}}, or a name of your own.
                columns:
                  time: {column: {{(
                    time.Count == 0 ? Quoted(unused[0].Column)
                    : time.Count == 1 ? time[0]
                    : $"[{string.Join(", ", time)}]"
                )}}, zone: UTC}
                {{string.Concat(
                    unused.Take(2 * MostListed).Select(column =>
                        $"  # VARIABLE: {{column: {Quoted(column.Column)}, unit: {(Heading.Of(column.Column).Unit is { Length: > 0 } unit ? Quoted(unit) : "UNIT")}}}\n"
                    )
                )}}
                """;
    }
}
