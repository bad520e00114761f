using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting;
using Plimsoll.Ingest;
using Plimsoll.Ingest.Replay;
using Plimsoll.Streaming;

namespace Plimsoll.Commands;

internal sealed class ReplayCommand : Command
{
    private const int LargestBatch = 100_000;

    private readonly Terminal terminal;
    private readonly DataFiles files;
    private readonly NeighbourFiles neighbours;
    private readonly Argument<string> path = new("SITE") { Description = "The site file." };
    private readonly Option<string> output = new("--out")
    {
        Description = "The folder for the results.",
        Required = true,
    };
    private readonly Option<string> data = new("--data")
    {
        Description = "Keep the state in this folder, so that the same command resumes after a crash.",
    };
    private readonly Option<string> log = new("--log")
    {
        Description = "In place of files, replay the inputs that a live run logged in this data folder.",
    };
    private readonly Option<double?> speed = Flags.Speed(
        "Pace the replay at this many times real time; 3600 is an hour a second."
    );
    private readonly Option<string> urls = new("--urls")
    {
        Description = $"Serve the dashboard while it runs, as at {Flags.DefaultUrl}.",
    };
    private readonly Option<int> batchSize = new("--batch-size")
    {
        Description = "Observations in each batch. It changes no result.",
        DefaultValueFactory = _ => Replayer.DefaultBatchSize,
    };
    private readonly Option<string> influx = new("--influx") { Description = Flags.InfluxHelp };
    private readonly Option<bool> notify = new("--notify")
    {
        Description = "Send every alert transition to the site's hooks.",
    };
    private readonly Option<string> deliveryTimeout = new("--delivery-timeout")
    {
        Description = "Give up when no hook or InfluxDB has taken anything for this long.",
        DefaultValueFactory = _ => "1min",
    };
    private readonly Option<string> start = new("--start")
    {
        Description = "The date and time of second 0 in files of sensors that have no dates.",
    };
    private readonly Option<bool> outlook = new("--outlook")
    {
        Description = "Store the 72-hour outlook of every hour, for 'view' to play back. --urls does so too.",
    };
    private readonly Option<bool> json = Flags.Json();

    public ReplayCommand(Terminal terminal)
        : base(
            "replay",
            "Send recorded data through the same stages as live data, and write risk.csv, alerts.csv and report.html."
        )
    {
        this.terminal = terminal;
        batchSize.Validators.Add(result =>
            Flags.Require(result, size => size is >= 1 and <= LargestBatch, $"from 1 to {LargestBatch}")
        );
        Add(path);
        files = new DataFiles(this, terminal, required: false);
        neighbours = new NeighbourFiles(this, terminal, files);
        this.AddOptions(
            output,
            data,
            log,
            speed,
            urls,
            batchSize,
            influx,
            notify,
            deliveryTimeout,
            start,
            outlook,
            json
        );
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        WarmUp.Begin();
        CheckInputs(parsed);
        var site = SiteLoader.Read(parsed.GetRequiredValue(path)).Accept(terminal.Warn);
        if (parsed.GetValue(outlook) || parsed.GetValue(urls) is not null)
        {
            site = site with { OutlookFrom = long.MinValue };
        }

        var newReplayer = PrepareReplayer(parsed);
        if (parsed.GetValue(log) is { } logFolder)
        {
            using var database = StoredDatabase.Open(logFolder, Role.Ingest, site, "log");
            await newReplayer(site).RunAsync(InputLog.Read(database.StateOf(site.Name)), cancellation);
            return;
        }

        var recording = files.ReadWithSensors(parsed, site, Flags.ParseTime("--start", parsed.GetValue(start)));
        if (parsed.GetValue(data) is not null)
        {
            SkipFutureRows(recording);
        }

        recording.Neighbours = neighbours.Read(parsed, site);

        // A live run that goes on from the data folder then has its model ready, and Grafana has an outlook to show.
        var isKept = parsed.GetValue(data) is not null || parsed.GetValue(influx) is not null;
        if (isKept && recording.Observations is [.., var last])
        {
            site = site with { OutlookFrom = Math.Min(site.OutlookFrom, last.Time) };
        }

        await newReplayer(site).RunAsync(recording, parsed.GetValue(batchSize), cancellation);
    }

    // A live run may go on from the data folder. A record that begins in the future is a study, and stays whole.
    private void SkipFutureRows(Recording recording)
    {
        var now = terminal.Clock.GetUtcNow().ToUnixTimeSeconds();
        if (recording.Span.First > now)
        {
            return;
        }

        if (recording.RemoveAfter(now + IngestProgress.ClockTolerance) is [var first, ..] skipped)
        {
            var from = IsoTime.Format(first.Time);
            var finding =
                skipped.Count == 1
                    ? $"1 row is dated after the present, at {from}, and is skipped"
                    : $"{skipped.Count} rows are dated after the present, from {from} on, and are skipped";
            var pronoun = skipped.Count == 1 ? "it" : "them";
            terminal.Warn(
                $"{finding}, since 'run' may go on from this data folder. To replay {pronoun}, leave out --data."
            );
        }
    }

    private void CheckInputs(ParseResult parsed)
    {
        var hasFiles = files.Paths(parsed).Length > 0;
        var hasLog = parsed.GetValue(log) is not null;
        if (!hasLog && !hasFiles)
        {
            throw new BadInputException("Name the data files to replay, after the site file.");
        }

        if (hasLog && (hasFiles || parsed.GetValue(data) is not null))
        {
            throw new BadInputException("--log takes the place of the data files, and cannot be used with --data.");
        }
    }

    // The flags are checked before any file is read.
    private Func<Site, Replayer> PrepareReplayer(ParseResult parsed)
    {
        var influxAddress = Flags.ParseInflux(terminal, parsed.GetValue(influx));
        var timeout = Flags.ParseLength("--delivery-timeout", parsed.GetRequiredValue(deliveryTimeout), least: 1);
        return site => new Replayer(terminal, site)
        {
            DataFolder = parsed.GetValue(data),
            Urls = parsed.GetValue(urls),
            Speed = parsed.GetValue(speed),
            Influx = influxAddress,
            Notify = parsed.GetValue(notify),
            Patience = TimeSpan.FromSeconds(Math.Min(Duration.Year, timeout)),
            Output = new ReplayOutput(terminal, parsed.GetRequiredValue(output), parsed.GetValue(json))
            {
                Subject = () => files.Subject?.DefinedBy(parsed.GetRequiredValue(path)),
            },
        };
    }
}
