using System.CommandLine;
using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Quality;
using Plimsoll.Feeds.Series;
using Plimsoll.Feeds.Text;
using Plimsoll.Hosting;
using Plimsoll.Ingest.Replay;
using Plimsoll.Studies.Inputs;
using Plimsoll.Web.Reports;

namespace Plimsoll.Commands;

/// <summary>The data files that a command is given, and the options that say how to read them.</summary>
internal sealed partial class DataFiles
{
    private const int LongestStationList = 200;

    private const string WorstSideHint =
        " pf_now takes its motions from their worst side. For every figure to do so, remove the heading under vessel; "
        + "or add waves_from: wind_dir.";

    private readonly Terminal terminal;
    private readonly Argument<string[]> files = new("FILE") { Description = "Data files, in any order." };
    private readonly Option<string> columns = Flags.Columns();
    private readonly Option<string> station = Flags.Station();
    private readonly Option<string> position = Flags.Position();

    /// <summary>Adds the argument and the options to a command.</summary>
    public DataFiles(Command command, Terminal terminal, bool required = true)
    {
        this.terminal = terminal;
        files.Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore;
        command.Add(files);
        command.Add(columns);
        command.Add(station);
        command.Add(position);
    }

    /// <summary>The station, the period and the files of the first record that was read; null before that.</summary>
    public PageSubject? Subject { get; private set; }

    /// <summary>The files that match a pattern, which some shells leave to the program; else the path itself.</summary>
    public static string[] Expand(string path)
    {
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } given ? given : ".";
        var name = Path.GetFileName(path);
        var isPattern = name.AsSpan().ContainsAny('*', '?');
        if (!isPattern || !Directory.Exists(folder))
        {
            return [path];
        }

        var matches = Directory.GetFiles(folder, name);
        return matches.Length > 0 ? [.. matches.Order(StringComparer.Ordinal)] : [path];
    }

    public string[] Paths(ParseResult parsed) => [.. (parsed.GetValue(files) ?? []).SelectMany(Expand)];

    /// <summary>The observations of some files, as one record. FEED=FILE reads a file as that feed would.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="site">The site whose assets will read them, if any.</param>
    /// <param name="paths">The files, if not the command's own.</param>
    /// <exception cref="BadInputException">A file cannot be read, or none has a usable value.</exception>
    public Recording Read(ParseResult parsed, Site? site, string[]? paths = null)
    {
        var defaultFeed = DefaultFeed(parsed, site);
        var sources = (paths ?? Paths(parsed)).SelectMany(argument => SourcesOf(argument, site, defaultFeed));
        var feedFiles = Terminal.ReadAll(sources, ReadSource);
        terminal.WarnAll(feedFiles.SelectMany(file => file.Warnings));
        WarnOfMixedStations(feedFiles);

        var recording = Recording.Merge(feedFiles.Select(file => file.Observations));
        var quality = site?.Quality ?? QualitySettings.Default;
        var needed = site is null
            ? SeaVariables.All
            : [.. site.Assets.SelectMany(DataWarnings.NeededBy).Union(site.AllWork.SelectMany(work => work.Variables))];
        terminal.WarnAll(DataWarnings.OfAssumedUnits(feedFiles, needed));
        terminal.WarnAll(
            DataWarnings.OfFailures(recording.Observations, needed, quality, site?.Names ?? SeaVariables.Names)
        );

        var usable = UsableVariables(recording, quality);
        if (usable.Length == 0)
        {
            throw new BadInputException(
                $"{feedFiles[0].Name}: every value is missing or out of range, so there is nothing to go on. "
                    + "'inspect' shows what a file holds."
            );
        }

        if (site is not null)
        {
            WarnOfAbsentVariables(site, usable, feedFiles);
        }

        var stations = feedFiles.Select(StationOf).Where(id => id.Length > 0).Distinct();
        Subject ??= PageSubject.OfRecord(site?.Name, stations, recording.Span, feedFiles.Select(file => file.Name));
        return recording;
    }

    /// <summary>The record of the command's files. A file with one of the site's sensors is read as samples.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="site">The site whose feeds and sensors the files belong to.</param>
    /// <param name="start">The Unix time at which a record with no calendar starts.</param>
    public Recording ReadWithSensors(ParseResult parsed, Site site, long? start)
    {
        if (site.Sensors is null)
        {
            return Read(parsed, site);
        }

        var sensors = new SensorInput(terminal, site.Sensors, start);
        var seaStatePaths = new List<string>();
        foreach (var path in Paths(parsed))
        {
            if (!sensors.TryAdd(path))
            {
                seaStatePaths.Add(path);
            }
        }

        if (sensors.Files.IsEmpty)
        {
            terminal.Warn("no file has any of the site's sensors, so their figures are unknown.");
        }

        var recording = seaStatePaths.Count > 0 ? Read(parsed, site, [.. seaStatePaths]) : Recording.Merge([]);
        recording.Sensors = sensors.Files.IsEmpty ? null : sensors.Files;
        if (recording.Sensors is not null)
        {
            var withSensors = PageSubject.OfRecord(site.Name, stations: [], recording.Span, Paths(parsed));
            Subject = withSensors with { Place = Subject?.Place ?? withSensors.Place };
        }

        return recording;
    }

    /// <summary>Some files as hourly sea states, for a study that has no site.</summary>
    public RecordedClimate ReadClimate(ParseResult parsed, string[] paths)
    {
        var recording = Read(parsed, site: null, paths);
        return RecordedClimate.From(recording.Observations, RecordedHistory.Align(recording, RecordedClimate.Step));
    }

    private static IEnumerable<InputFile> SourcesOf(string argument, Site? site, Feed defaultFeed)
    {
        // A file's own name may hold an '='.
        if (argument.Split('=', 2) is [var feedName, var pattern] && !File.Exists(argument))
        {
            var namedFeed = site?.Feeds.FirstOrDefault(feed => feed.Name == feedName);
            if (namedFeed is not null)
            {
                var map = namedFeed.Map with { Position = namedFeed.Map.Position ?? defaultFeed.Map.Position };
                return Expand(pattern).Select(path => new InputFile(path, namedFeed with { Map = map }));
            }
        }

        return [new InputFile(argument, defaultFeed)];
    }

    private static FeedFile ReadSource(InputFile source)
    {
        var (path, feed) = source;
        var file = FeedFile.Read(path, feed.Map).ForFeed(feed, "Choose one with --station.");
        return file with { Observations = [.. file.Observations.Select(feed.Prepare)] };
    }

    private static SeaVariable[] UsableVariables(Recording recording, QualitySettings quality) =>
        Array.FindAll(SeaVariables.All, variable =>
            recording.Observations.Exists(observation => quality.JudgeAlone(observation, variable).IsUsable)
        );

    private static bool LacksDirectionOfMotions(Site site, string name, SeaVariable absent)
    {
        var motions = site.Assets.Where(asset => asset.Name == name).SelectMany(asset => asset.Motions.Values);
        return absent == SeaVariable.WaveDir && motions.Any(motion => motion.Variables.Contains(absent));
    }

    /// <returns>Empty if neither the file nor its name tells.</returns>
    private static string StationOf(FeedFile file)
    {
        if (file.Stations.Count > 0)
        {
            return file.Stations[0];
        }

        // NDBC files do not name their station, so only the file names can show a mix-up.
        return NdbcYearlyFileName().Match(Path.GetFileName(file.Name)).Groups[1].Value.ToUpperInvariant();
    }

    // A station and a year, as in 46035h1996.txt.gz.
    [GeneratedRegex(@"^([a-z0-9]{5})h\d{4}", RegexOptions.IgnoreCase)]
    private static partial Regex NdbcYearlyFileName();

    /// <summary>How to read a file that is given without the name of a feed.</summary>
    private Feed DefaultFeed(ParseResult parsed, Site? site)
    {
        var feed = site?.Files ?? new Feed("files", null);
        var map = parsed.GetValue(columns) is { } mappingPath ? ReadMapping(mappingPath, site) : feed.Map;
        return feed with
        {
            Map = map with
            {
                Station = parsed.GetValue(station) ?? feed.Station,
                Position = Flags.ParsePosition(parsed.GetValue(position)) ?? feed.Map.Position ?? map.Position,
            },
        };
    }

    private static ColumnMap ReadMapping(string mappingPath, Site? site)
    {
        var (map, names) = SiteLoader.ReadColumns(mappingPath);
        if (site is not null && map.Variables.Keys.Any(variable => names[(int)variable] != site.NameOf(variable)))
        {
            throw new BadInputException(
                "--columns has variables of your own. Map those in the site file, where its formulas can see them."
            );
        }

        return map;
    }

    // A file that is read as one of the site's feeds may well be of another station, and is left out.
    private void WarnOfMixedStations(List<FeedFile> feedFiles)
    {
        var withoutFeed = feedFiles.Where(file => file.Observations[0].Feed is null);
        var stations = withoutFeed.Select(StationOf).Where(id => id.Length > 0).Distinct().ToList();
        if (stations.Count > 1)
        {
            var listed = TextFile.Excerpt(string.Join(" and ", stations), LongestStationList);
            terminal.Warn($"the files are of stations {listed}, which are read as one record.");
        }
        else if (RivalFiles.Find(feedFiles) is { } rivals)
        {
            terminal.Warn(
                $"{rivals} One is taken to revise the other. If they are of different places, name only one."
            );
        }
    }

    private void WarnOfAbsentVariables(Site site, SeaVariable[] usable, List<FeedFile> feedFiles)
    {
        var unread = feedFiles
            .SelectMany(file => file.Columns)
            .Where(column => column is { ReadAs: null, Column.Length: > 0 });
        var listed = TextFile.ExcerptOfList(unread.Select(column => column.Column).Distinct());
        var hint = listed.Length == 0 ? "" : $" These columns were not read: {listed}. 'inspect' prints a mapping.";
        var needs = site
            .Assets.Select(asset => (asset.Name, DataWarnings.NeededBy(asset)))
            .Concat(site.AllWork.Select(work => (work.Name, work.Variables.AsEnumerable())));
        foreach (var (name, variables) in needs)
        {
            foreach (var absent in variables.Except(usable))
            {
                terminal.Warn(
                    $"{name} needs {site.NameOf(absent)}, but the files have none. "
                        + $"The figures that need it are unknown, and left empty.{hint}"
                        + (LacksDirectionOfMotions(site, name, absent) ? WorstSideHint : "")
                );
            }
        }
    }

    /// <summary>A file, and the feed whose column map, station and corrections apply to it.</summary>
    private sealed record InputFile(string Path, Feed Feed);
}
