using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting;
using Plimsoll.Ingest;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Commands;

internal sealed class ReplayCommand : Command
{
    public ReplayCommand(Terminal terminal)
        : base(
            "replay",
            "Send recorded data through the same stages as live data, and write risk.csv, alerts.csv and report.html."
        )
    {
        var path = new Argument<string>("SITE") { Description = "The site file." };
        var output = new Option<string>("--out") { Description = "The folder for the results.", Required = true };
        var data = new Option<string>("--data")
        {
            Description = "Keep the state in this folder, so that the same command resumes after a crash.",
        };
        var log = new Option<string>("--log")
        {
            Description = "In place of files, replay the inputs that a live run logged in this data folder.",
        };
        var speed = Flags.Speed("Pace the replay at this many times real time; 3600 is an hour a second.");
        var urls = new Option<string>("--urls")
        {
            Description = $"Serve the dashboard while it runs, as at {Flags.DefaultUrl}.",
        };
        var batch = new Option<int>("--batch-size")
        {
            Description = "Observations in each batch. It changes no result.",
            DefaultValueFactory = _ => Replayer.DefaultBatchSize,
        };
        var influx = new Option<string>("--influx") { Description = Flags.InfluxHelp };
        var notify = new Option<bool>("--notify") { Description = "Send every alert transition to the site's hooks." };
        var patience = new Option<string>("--delivery-timeout")
        {
            Description = "Give up when no hook or InfluxDB has taken anything for this long.",
            DefaultValueFactory = _ => "1min",
        };
        var start = new Option<string>("--start")
        {
            Description = "The date and time of second 0 in files of sensors that have no dates.",
        };
        var json = Flags.Json();
        batch.Validators.Add(result => Flags.Require(result, size => size is >= 1 and <= 100_000, "from 1 to 100000"));
        Arguments.Add(path);
        var files = new DataFiles(this, terminal, required: false);
        Array.ForEach<Option>([output, data, log, speed, urls, batch, influx, notify, patience, start, json], Add);
        SetAction(
            async (parsed, cancellation) =>
            {
                WarmUp.Begin();
                var paths = files.Paths(parsed);
                var logFolder = parsed.GetValue(log);
                if (logFolder is null ? paths.Length == 0 : paths.Length > 0 || parsed.GetValue(data) is not null)
                {
                    throw new BadInputException(
                        logFolder is null
                            ? "Name the data files to replay, after the site file."
                            : "--log takes the place of the data files, and cannot be used with --data."
                    );
                }

                var site = SiteLoader.Read(parsed.GetRequiredValue(path)).Accept(terminal.Warn);
                var replayer = new Replayer(terminal, site)
                {
                    DataFolder = parsed.GetValue(data),
                    Urls = parsed.GetValue(urls),
                    Speed = parsed.GetValue(speed),
                    Influx = Flags.ParseInflux(terminal, parsed.GetValue(influx)),
                    Notify = parsed.GetValue(notify),
                    Patience = TimeSpan.FromSeconds(
                        Math.Min(
                            Duration.Year,
                            Flags.ParseLength("--delivery-timeout", parsed.GetRequiredValue(patience), least: 1)
                        )
                    ),
                    Output = new ReplayOutput(terminal, parsed.GetRequiredValue(output), parsed.GetValue(json)),
                };
                if (logFolder is null)
                {
                    await replayer.RunAsync(
                        files.ReadWithSensors(parsed, site, Flags.ParseTime("--start", parsed.GetValue(start))),
                        parsed.GetValue(batch),
                        cancellation
                    );
                }
                else
                {
                    using var database = OpenLog(site, logFolder);
                    await replayer.RunAsync(InputLog.Read(database.StateOf(site.Name)), cancellation);
                }
            }
        );
    }

    private static Database OpenLog(Site site, string folder)
    {
        var path = Address.Of(Role.Ingest, site.Name).PathIn(folder);
        return File.Exists(path)
            ? Database.OpenToRead(path)
            : throw new BadInputException(
                $"{folder}: it holds no log of {site.Name}. Name the folder that 'run --data' used."
            );
    }
}
