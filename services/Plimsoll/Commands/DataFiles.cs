using System.CommandLine;
using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Channels;
using Plimsoll.Feeds.Quality;
using Plimsoll.Feeds.Text;
using Plimsoll.Hosting;
using Plimsoll.Ingest.Replay;
using Plimsoll.Ingest.Sensors;

namespace Plimsoll.Commands;

/// <summary>The data files that a command is given.</summary>
internal sealed partial class DataFiles
{
    private readonly Terminal terminal;
    private readonly Argument<string[]> files;
    private readonly Option<string> columns = Flags.Columns();
    private readonly Option<string> station = Flags.Station();

    public DataFiles(Command command, Terminal terminal, bool required = true)
    {
        this.terminal = terminal;
        command.Add(
            files = new("FILE")
            {
                Description = "Data files, in any order.",
                Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore,
            }
        );
        command.Add(columns);
        command.Add(station);
    }

    /// <summary>Some shells leave patterns to the program.</summary>
    public static string[] Expand(string path)
    {
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } given ? given : ".";
        var name = Path.GetFileName(path);
        return
            name.AsSpan().ContainsAny('*', '?')
            && Directory.Exists(folder)
            && Directory.GetFiles(folder, name) is { Length: > 0 } matches
            ? [.. matches.Order(StringComparer.Ordinal)]
            : [path];
    }

    /// <summary>The record of the command's files, of which any that has one of the site's sensors is read as their samples.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="site">The site.</param>
    /// <param name="start">The Unix time at which a record with no calendar starts.</param>
    public Recording ReadWithSensors(ParseResult parsed, Site site, long? start)
    {
        if (site.Sensors is not { } sensors)
        {
            return Read(parsed, site);
        }

        ChannelFile Open(string path) =>
            ChannelFile.Read(path, Content.Read(path, DataFile.MaxBytes), DataFile.MaxBytes);
        var fast = new SensorFiles(sensors);
        var others = new List<string>();
        foreach (var path in Paths(parsed))
        {
            ChannelFile? file = null;
            try
            {
                file = Open(path);
            }
            catch (BadInputException)
            {
                // Whatever it is, reading it as sea states will say.
            }

            if (file is null || !Array.Exists(sensors.Names, name => file.Find(name) is not null))
            {
                others.Add(path);
                continue;
            }

            file.Warnings.Concat(
                    file.HasCalendar || start is not null
                        ? []
                        : [$"{path}: its times have no date, and are counted from 1970. Give its start with --start."]
                )
                .ToList()
                .ForEach(terminal.Warn);
            var times = SensorFiles.Samples(file, sensors, start ?? 0).Seconds().ToArray();
            fast.Add(times.Min(), times.Max(), () => SensorFiles.Samples(Open(path), sensors, start ?? 0));
        }

        if (fast.IsEmpty)
        {
            terminal.Warn("no file has any of the site's sensors, so their figures are unknown.");
        }

        var recording = others.Count > 0 ? Read(parsed, site, [.. others]) : Recording.Of([]);
        recording.Sensors = fast.IsEmpty ? null : fast;
        return recording;
    }

    public string[] Paths(ParseResult parsed) => [.. (parsed.GetValue(files) ?? []).SelectMany(Expand)];

    /// <summary>The observations of some files, as one record. FEED=FILE reads a file as that feed of the site would.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="site">The site whose assets will read them, if any.</param>
    /// <param name="paths">The files, if not the command's own.</param>
    public Recording Read(ParseResult parsed, Site? site, string[]? paths = null)
    {
        var plain = site?.Files ?? new Feed("files", null);
        (ColumnMap Map, string[] Names)? mapping = parsed.GetValue(columns) is { } mapped
            ? SiteLoader.ReadColumns(mapped)
            : null;
        plain = plain with { Map = mapping?.Map ?? plain.Map, Station = parsed.GetValue(station) ?? plain.Station };
        if (
            site is not null
            && mapping?.Map.Variables.Keys.Any(variable =>
                mapping.Value.Names[(int)variable] != site.Names[(int)variable]
            ) == true
        )
        {
            throw new BadInputException(
                "--columns has variables of your own. Map those in the site file, where its formulas can see them."
            );
        }

        var named = (paths ?? Paths(parsed)).SelectMany(path =>
            path.Split('=', 2) is [var name, var rest]
            && !File.Exists(path)
            && Array.Find(site?.Feeds ?? [], feed => feed.Name == name) is { } own
                ? Expand(rest).Select(each => (Feed: own, Path: each))
                : [(plain, path)]
        );
        var read = Terminal.ReadAll(named, each =>
        {
            var file = FeedFile.Read(each.Path, each.Feed.Map).Of(each.Feed.Station, "Choose one with --station.");
            return file with { Observations = [.. file.Observations.Select(each.Feed.Prepare)] };
        });
        read.SelectMany(file => file.Warnings).ToList().ForEach(terminal.Warn);

        // NDBC files do not name their station, so only the file names can show a mix-up.
        string[] stations =
        [
            .. read.Where(file => file.Observations[0].Feed is null)
                .Select(file =>
                    file.Stations.Count > 0
                        ? file.Stations[0]
                        : YearlyFileName().Match(Path.GetFileName(file.Name)).Groups[1].Value.ToUpperInvariant()
                )
                .Where(id => id.Length > 0)
                .Distinct(),
        ];
        if (stations.Length > 1)
        {
            terminal.Warn(
                $"the files are of stations {TextFile.Excerpt(string.Join(" and ", stations), 200)}, which are read as one record."
            );
        }

        var recording = Recording.Of(read.Select(file => file.Observations));
        var valid = SeaVariables
            .All.Where(variable =>
                recording.Observations.Exists(observation =>
                    (site?.Quality ?? QualitySettings.Default).Alone(observation, variable).IsUsable
                )
            )
            .ToList();
        if (valid.Count == 0)
        {
            throw new BadInputException(
                $"{read[0].Name}: every value is missing or out of range, so there is nothing to go on. 'inspect' shows what a file holds."
            );
        }

        foreach (var asset in site?.Assets ?? [])
        {
            foreach (
                var absent in asset
                    .Variables.Union(asset.Gaidai?.Limits.Select(limit => limit.Channel) ?? [])
                    .Except(valid)
            )
            {
                terminal.Warn(
                    $"{asset.Name} needs {site!.Names[(int)absent]}, but the files have none. The figures that need it are unknown, and left empty."
                );
            }
        }

        return recording;
    }

    [GeneratedRegex(@"^([a-z0-9]{5})h\d{4}", RegexOptions.IgnoreCase)]
    private static partial Regex YearlyFileName();
}
