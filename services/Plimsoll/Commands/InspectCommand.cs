using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Plimsoll.Commands.Inspecting;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Channels;
using Plimsoll.Feeds.Ndbc;
using Plimsoll.Hosting;
using Plimsoll.Publish.Results;

namespace Plimsoll.Commands;

internal sealed class InspectCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string> path = new("FILE")
    {
        Description = "A data file of any known format, or your own table.",
    };
    private readonly Option<string> sitePath = new("--site")
    {
        Description = "Read it with this site file's columns and quality limits.",
    };
    private readonly Option<string> columns = Flags.Columns();
    private readonly Option<string> station = Flags.Station();
    private readonly Option<string> position = Flags.Position();
    private readonly Option<bool> json = Flags.Json();

    public InspectCommand(Terminal terminal)
        : base("inspect", "Say what a data file holds, and how its columns were understood.")
    {
        this.terminal = terminal;
        Add(path);
        this.AddOptions(columns, sitePath, station, position, json);
        SetAction(Run);
    }

    private static FileDescription Describe(DataFile file, string? stationId, Site? site, string[] names)
    {
        switch (file)
        {
            case FeedFile feed:
                // Stations are pooled, which says nothing of series of any other kind.
                var isPooled = stationId is null && feed.SeriesKind is null;
                var chosen = isPooled ? feed : feed.ForStation(stationId, "Choose one with --station.");
                return FeedDescription.Describe(chosen, site?.Quality ?? QualitySettings.Default, names);
            case ChannelFile channels:
                return ChannelDescription.Describe(channels);
            default:
                return StationDescription.Describe((StationList)file, stationId);
        }
    }

    /// <summary>One object with the members of all the parts, in their order.</summary>
    private static JsonObject Merge(object[] parts)
    {
        var merged = new JsonObject();
        foreach (var part in parts)
        {
            foreach (var (name, value) in JsonSerializer.SerializeToNode(part, PublishedJson.Options)!.AsObject())
            {
                merged.Add(name, value?.DeepClone());
            }
        }

        return merged;
    }

    private void Run(ParseResult parsed)
    {
        var site = parsed.GetValue(sitePath) is { } siteFile ? SiteLoader.Read(siteFile).Accept(terminal.Warn) : null;
        var map = site?.Files.Map ?? ColumnMap.None;
        var names = site?.Names ?? SeaVariables.Names;
        if (parsed.GetValue(columns) is { } mapping)
        {
            (map, names) = SiteLoader.ReadColumns(mapping);
        }

        var place = Flags.ParsePosition(parsed.GetValue(position)) ?? map.Position ?? site?.Files.Map.Position;
        map = map with { Station = parsed.GetValue(station) ?? map.Station, Position = place };
        var file = DataFile.Open(parsed.GetRequiredValue(path), map);
        var description = Describe(file, parsed.GetValue(station), site, names);
        terminal.WarnAll(file.Warnings.Concat(description.Warnings));

        if (parsed.GetValue(json))
        {
            PrintJson(file, description, names);
            return;
        }

        var skippedLines = Phrases.Count(file.Damage.Lines, "skipped line");
        var skippedFields = Phrases.Count(file.Damage.Fields, "skipped field");
        terminal.Out.WriteLine($"{file.Format}: {description.Summary}, {skippedLines}, {skippedFields}");
        terminal.Tables(description.Tables);
        terminal.Out.Write(description.YamlToPaste);
    }

    private void PrintJson(DataFile file, FileDescription description, string[] names)
    {
        var ofEveryFile = new
        {
            Columns = file.Columns.Select(column =>
                column with
                {
                    ReadAs = FeedDescription.SiteName(column.ReadAs, names),
                }
            ),
            Mapping = description.YamlToPaste,
            SkippedLines = file.Damage.Lines,
            SkippedFields = file.Damage.Fields,
            Skipped = file.Damage.Named.Select(place => new { place.Line, place.Cause }),
            Notes = file.Notes.Concat(description.Warnings),
        };
        terminal.Json(Merge([new { file.Format }, .. description.JsonParts, ofEveryFile]));
    }
}
