using System.CommandLine;
using System.Text.RegularExpressions;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Hosting;
using Plimsoll.Ingest;
using Plimsoll.Ingest.Replay;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Commands;

internal sealed partial class ReplayCommand : Command
{
    private readonly Terminal terminal;

    public ReplayCommand(Terminal terminal)
        : base("replay", "Send recorded data through the same stages as live data, and write risk.csv, alerts.csv and report.html.")
    {
        this.terminal = terminal;
        var path = new Argument<string>("SITE") { Description = "The site file." };
        var files = new Argument<string[]>("FILE") { Description = "Data files, in any order." };
        var output = new Option<string>("--out") { Description = "The folder for the results.", Required = true };
        var data = new Option<string>("--data") { Description = "Keep the state in this folder, so that the same command resumes after a crash." };
        var log = new Option<string>("--log") { Description = "In place of files, replay the inputs that a live run logged in this data folder." };
        var speed = Flags.Speed("Pace the replay at this many times real time; 3600 is an hour a second.");
        var urls = new Option<string>("--urls") { Description = $"Serve the dashboard while it runs, as at {Flags.DefaultUrl}." };
        var batch = new Option<int>("--batch-size") { Description = "Observations in each batch. It changes no result.", DefaultValueFactory = _ => Replayer.DefaultBatchSize };
        var influx = new Option<string>("--influx") { Description = Flags.InfluxHelp };
        var notify = new Option<bool>("--notify") { Description = "Send every alert transition to the site's hooks." };
        var patience = new Option<string>("--delivery-timeout") { Description = "Give up when no hook or InfluxDB has taken anything for this long.", DefaultValueFactory = _ => "1min" };
        var json = Flags.Json();
        batch.Validators.Add(result => Flags.Require(result, size => size is >= 1 and <= 100_000, "from 1 to 100000"));
        Arguments.Add(path);
        Arguments.Add(files);
        Array.ForEach<Option>([output, data, log, speed, urls, batch, influx, notify, patience, json], Add);
        SetAction(async (parsed, cancellation) =>
        {
            var (paths, logFolder) = (parsed.GetValue(files) ?? [], parsed.GetValue(log));
            if (logFolder is null ? paths.Length == 0 : paths.Length > 0 || parsed.GetValue(data) is not null)
            {
                throw new BadInputException(logFolder is null ? "Name the data files to replay, after the site file." : "--log takes the place of the data files, and cannot be used with --data.");
            }

            var site = SiteFile.Read(parsed.GetRequiredValue(path)).Accept(terminal.Warn);
            var replayer = new Replayer(terminal, site)
            {
                DataFolder = parsed.GetValue(data),
                Urls = parsed.GetValue(urls),
                Speed = parsed.GetValue(speed),
                Influx = Flags.ParseInflux(terminal, parsed.GetValue(influx)),
                Notify = parsed.GetValue(notify),
                Patience = TimeSpan.FromSeconds(Math.Min(Duration.Year, Flags.ParseLength("--delivery-timeout", parsed.GetRequiredValue(patience), least: 1))),
                Output = new ReplayOutput(terminal, parsed.GetRequiredValue(output), parsed.GetValue(json)),
            };
            if (logFolder is null)
            {
                await replayer.RunAsync(Read(site, paths), parsed.GetValue(batch), cancellation);
            }
            else
            {
                using var database = OpenLog(site, logFolder);
                await replayer.RunAsync(InputLog.Read(database.StateOf(site.Name)), cancellation);
            }
        });
    }

    [GeneratedRegex(@"^([a-z0-9]{5})h\d{4}", RegexOptions.IgnoreCase)]
    private static partial Regex YearlyFileName();

    private static Database OpenLog(Site site, string folder)
    {
        var path = Address.Of(Role.Ingest, site.Name).PathIn(folder);
        return File.Exists(path) ? Database.OpenToRead(path) : throw new BadInputException($"{folder}: it holds no log of {site.Name}. Name the folder that 'run --data' used.");
    }

    // Some shells leave patterns to the program.
    private static string[] Expand(string path)
    {
        var (folder, name) = (Path.GetDirectoryName(path) is { Length: > 0 } given ? given : ".", Path.GetFileName(path));
        return name.AsSpan().ContainsAny('*', '?') && Directory.Exists(folder) && Directory.GetFiles(folder, name) is { Length: > 0 } matches ? matches : [path];
    }

    private Recording Read(Site site, string[] paths)
    {
        var files = Terminal.ReadAll(paths.SelectMany(Expand), FeedFile.Read);
        foreach (var warning in files.SelectMany(file => file.Damage.Warnings(file.Name)))
        {
            terminal.Warn(warning);
        }

        // NDBC files do not name their station, so only the file names can show a mix-up.
        string[] stations = [.. files.Select(file => YearlyFileName().Match(Path.GetFileName(file.Name))).Where(match => match.Success).Select(match => match.Groups[1].Value.ToUpperInvariant()).Distinct()];
        if (stations.Length > 1)
        {
            terminal.Warn($"the file names are of stations {string.Join(" and ", stations)}, which are replayed as one record.");
        }

        var recording = Recording.Of(files.Select(file => file.Observations));
        var valid = SeaVariables.All.Where(variable => recording.Observations.Exists(observation => QualityControl.IsValid(observation, variable))).ToList();
        if (valid.Count == 0)
        {
            throw new BadInputException($"{files[0].Name}: every value is missing or out of range, so there is nothing to replay. 'inspect' shows what a file holds.");
        }

        foreach (var asset in site.Assets)
        {
            foreach (var absent in asset.Variables.Union(asset.Gaidai?.Limits.Select(limit => limit.Channel) ?? []).Except(valid))
            {
                terminal.Warn($"{asset.Name} needs {absent.Name()}, but the files have none. The figures that need it are unknown, and left empty.");
            }
        }

        return recording;
    }
}
