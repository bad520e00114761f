using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Text;
using Plimsoll.Hosting;
using Plimsoll.Ingest.Forecasts;
using Plimsoll.Ingest.Replay;
using Plimsoll.Ingest.Sources.Kinds;

namespace Plimsoll.Commands;

/// <summary>
/// The recorded data of a site's neighbours in a replay. They come from --neighbour, or else from their station in the
/// command's own files, or else from the file that the site file names.
/// </summary>
internal sealed class NeighbourFiles
{
    private readonly Terminal terminal;
    private readonly DataFiles files;
    private readonly Option<string[]> named = new("--neighbour")
    {
        Description =
            "A file of one of the site's neighbours, as NAME=FILE. It may be repeated, and FILE may be a pattern.",
    };

    /// <summary>Adds the option to a command.</summary>
    public NeighbourFiles(Command command, Terminal terminal, DataFiles files)
    {
        this.terminal = terminal;
        this.files = files;
        command.Add(named);
    }

    /// <exception cref="BadInputException">A file cannot be read, or is of no neighbour.</exception>
    public List<Message> Read(ParseResult parsed, Site site)
    {
        var given = (parsed.GetValue(named) ?? []).Select(argument => Parse(argument, site)).ToList();
        var messages = new List<Message>();
        foreach (var neighbour in site.Neighbours)
        {
            var paths = given
                .Where(file => file.Neighbour == neighbour.Name)
                .SelectMany(file => DataFiles.Expand(file.Pattern));
            var sources = Terminal.ReadAll(paths, path => ReadOwnFile(neighbour, path));
            if (sources.Count == 0)
            {
                sources = Find(neighbour, parsed, site);
            }

            if (sources.Count == 0)
            {
                terminal.Warn(
                    $"the neighbour {neighbour.Name} has no data, so no forecast uses it. "
                        + $"Give it --neighbour {neighbour.Name}=FILE."
                );
                continue;
            }

            var observations = Recording.Merge(sources).Observations.Select(neighbour.Prepare);
            messages.AddRange(NeighbourMessages.From(site, neighbour, observations));
        }

        return messages;
    }

    private static (string Neighbour, string Pattern) Parse(string argument, Site site)
    {
        if (
            argument.Split('=', 2) is [var name, var pattern]
            && site.Neighbours.Any(neighbour => neighbour.Name == name)
        )
        {
            return (name, pattern);
        }

        var names = string.Join(", ", site.Neighbours.Select(neighbour => neighbour.Name));
        var advice =
            site.Neighbours.Length == 0
                ? "the site file has no 'neighbours' under 'forecast'"
                : $"must be NAME=FILE, where NAME is one of {names}";
        throw new BadInputException($"--neighbour is '{TextFile.Excerpt(argument)}', but {advice}.");
    }

    private static string StationOf(Feed neighbour) => neighbour.Station ?? neighbour.Name;

    private static bool HoldsStation(FeedFile file, Feed neighbour) =>
        file.Stations.Contains(StationOf(neighbour), StringComparer.OrdinalIgnoreCase);

    private static IReadOnlyList<Observation> ObservationsOf(FeedFile file, Feed neighbour, string? station)
    {
        var atStation = neighbour with { Map = neighbour.Map with { Station = station } };
        return file.ForFeed(atStation, $"Choose one with 'station' in the neighbour {neighbour.Name}.").Observations;
    }

    private IReadOnlyList<Observation> ReadOwnFile(Feed neighbour, string path)
    {
        var file = FeedFile.Read(path, neighbour.Map);
        terminal.WarnAll(file.Warnings);
        var station = HoldsStation(file, neighbour) ? StationOf(neighbour) : neighbour.Station;
        return ObservationsOf(file, neighbour, station);
    }

    private List<IReadOnlyList<Observation>> Find(Feed neighbour, ParseResult parsed, Site site)
    {
        // The command's files are read as they are for the site, but for the station.
        var map = parsed.GetValue<string>("--columns") is { } mapping
            ? SiteLoader.ReadColumns(mapping).Map
            : site.Files.Map;
        var shared = files
            .Paths(parsed)
            .Select(path => TryRead(path, map with { Station = StationOf(neighbour), Position = null }))
            .OfType<FeedFile>()
            .Where(file => HoldsStation(file, neighbour))
            .Select(file => ObservationsOf(file, neighbour, StationOf(neighbour)))
            .ToList();
        if (shared.Count > 0 || neighbour.Source is not FileFeed own)
        {
            return shared;
        }

        var paths = Directory.Exists(own.Path) ? Directory.GetFiles(own.Path) : DataFiles.Expand(own.Path);
        return Terminal.ReadAll(paths.Where(File.Exists), path => ReadOwnFile(neighbour, path));
    }

    // The command has read its files already. One that is refused here is of a sensor, or lacks the station.
    private static FeedFile? TryRead(string path, ColumnMap map)
    {
        try
        {
            return FeedFile.Read(path, map);
        }
        catch (BadInputException)
        {
            return null;
        }
    }
}
