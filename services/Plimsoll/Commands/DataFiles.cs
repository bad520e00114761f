using System.CommandLine;
using System.Text.RegularExpressions;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Ingest.Replay;

namespace Plimsoll.Commands;

/// <summary>The data files that a command is given.</summary>
internal sealed partial class DataFiles
{
    private readonly Terminal terminal;
    private readonly Argument<string[]> files;

    public DataFiles(Command command, Terminal terminal, bool required = true)
    {
        this.terminal = terminal;
        command.Add(files = new("FILE") { Description = "Data files, in any order.", Arity = required ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore });
    }

    /// <summary>Some shells leave patterns to the program.</summary>
    public static string[] Expand(string path)
    {
        var (folder, name) = (Path.GetDirectoryName(path) is { Length: > 0 } given ? given : ".", Path.GetFileName(path));
        return name.AsSpan().ContainsAny('*', '?') && Directory.Exists(folder) && Directory.GetFiles(folder, name) is { Length: > 0 } matches ? [.. matches.Order(StringComparer.Ordinal)] : [path];
    }

    public string[] Paths(ParseResult parsed) => [.. (parsed.GetValue(files) ?? []).SelectMany(Expand)];

    /// <summary>The observations of some files, as one record.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="site">The site whose assets will read them, if any.</param>
    /// <param name="paths">The files, if not the command's own.</param>
    public Recording Read(ParseResult parsed, Site? site, string[]? paths = null)
    {
        var read = Terminal.ReadAll(paths ?? Paths(parsed), FeedFile.Read);
        read.SelectMany(file => file.Warnings).ToList().ForEach(terminal.Warn);

        // NDBC files do not name their station, so only the file names can show a mix-up.
        string[] stations = [.. read.Select(file => YearlyFileName().Match(Path.GetFileName(file.Name))).Where(match => match.Success).Select(match => match.Groups[1].Value.ToUpperInvariant()).Distinct()];
        if (stations.Length > 1)
        {
            terminal.Warn($"the file names are of stations {string.Join(" and ", stations)}, which are read as one record.");
        }

        var recording = Recording.Of(read.Select(file => file.Observations));
        var valid = SeaVariables.All.Where(variable => recording.Observations.Exists(observation => QualityControl.IsValid(observation, variable))).ToList();
        if (valid.Count == 0)
        {
            throw new BadInputException($"{read[0].Name}: every value is missing or out of range, so there is nothing to go on. 'inspect' shows what a file holds.");
        }

        foreach (var asset in site?.Assets ?? [])
        {
            foreach (var absent in asset.Variables.Union(asset.Gaidai?.Limits.Select(limit => limit.Channel) ?? []).Except(valid))
            {
                terminal.Warn($"{asset.Name} needs {absent.Name()}, but the files have none. The figures that need it are unknown, and left empty.");
            }
        }

        return recording;
    }

    [GeneratedRegex(@"^([a-z0-9]{5})h\d{4}", RegexOptions.IgnoreCase)]
    private static partial Regex YearlyFileName();
}
