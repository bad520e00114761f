using System.Diagnostics;
using Plimsoll.Commands;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest;
using Plimsoll.Ingest.Replay;
using Plimsoll.ModelFit.Responses;
using Plimsoll.Publish;
using Plimsoll.Publish.Influx;

namespace Plimsoll.Hosting;

/// <summary>Sends recorded inputs through a pipeline of its own, and waits for the last result.</summary>
internal sealed class Replayer(Terminal terminal, Site site)
{
    public const int DefaultBatchSize = 512;

    /// <summary>Where the state is kept; a temporary folder if null.</summary>
    public string? DataFolder { get; init; }

    /// <summary>Where to serve the dashboard, if anywhere.</summary>
    public string? Urls { get; init; }

    /// <summary>Seconds of the record to each second of the clock; as fast as can be if null.</summary>
    public double? Speed { get; init; }

    /// <summary>The time before which the record is not paced.</summary>
    public long PaceFrom { get; init; } = long.MinValue;

    public InfluxAddress? Influx { get; init; }

    /// <summary>Whether the site's hooks are told of its alerts.</summary>
    public bool Notify { get; init; }

    /// <summary>How long to wait at the end for receivers that take nothing.</summary>
    public TimeSpan Patience { get; init; }

    public string? Banner { get; init; }

    /// <summary>What to write at the end. Without it, the dashboard stays up until the replay is stopped.</summary>
    public IReplayOutput? Output { get; init; }

    public Task RunAsync(Recording recording, int batchSize, CancellationToken cancellation)
    {
        var tables = Terminal
            .ReadAll(WatchedFile.Of(site), file => file.Read(terminal.Warn))
            .SelectMany(messages => messages);
        if (site.Forecast?.OpenMeteo is not null)
        {
            terminal.Warn(
                "a replay does not ask Open-Meteo, whose forecasts are of today. To replay past forecasts, give them as 'forecast: {csv: FILE}'."
            );
        }

        SolverWorker.Prepare(site);
        var solver = new SolverWorker(new ServiceLog(terminal, json: false));
        return RunAsync(
            pipeline =>
                tables.Concat(
                    recording.Resume(site, pipeline.StateOf(site.Name), observation =>
                        Speed is not null && observation.Time >= PaceFrom ? 1 : batchSize
                    )
                ),
            recording.Span,
            (_, request) => solver.SolveAsync(site, request, cancellation).GetAwaiter().GetResult(),
            cancellation
        );
    }

    /// <summary>A log holds the tables and the solvers' answers too, each where it took effect, so no solver is run.</summary>
    public Task RunAsync(IEnumerable<Message> log, CancellationToken cancellation)
    {
        var times = log.OfType<Observed>()
            .SelectMany(input => input.Observations)
            .Select(observation => observation.Time)
            .Concat(log.OfType<SensorBlock>().Select(block => (long)block.End));
        var (first, last) = times.Aggregate((First: long.MaxValue, Last: long.MinValue), (span, time) =>
            (Math.Min(span.First, time), Math.Max(span.Last, time))
        );
        return first <= last
            ? RunAsync(_ => log, (first, last), null, cancellation)
            : throw new BadInputException($"The log holds no observation of {site.Name}.");
    }

    private async Task RunAsync(
        Func<Pipeline, IEnumerable<Message>> inputsOf,
        (long First, long Last) span,
        Func<Site, RunRequest, SolverRuns>? solve,
        CancellationToken cancellation
    )
    {
        var publishing = new PublishOptions(PublishOptions.Replay, Influx is not null, Notify);
        var log = new ServiceLog(terminal, json: false);
        using var deliveries = new Deliveries([site], publishing, Influx, terminal);
        Output?.Prepare();
        var folder = DataFolder ?? Directory.CreateTempSubdirectory("plimsoll-").FullName;
        try
        {
            using var pipeline = new Pipeline(
                [site],
                new PipelineSettings(folder, publishing) { Durable = DataFolder is not null, Solve = solve },
                terminal.Clock,
                log
            );
            var inputs = inputsOf(pipeline);
            var couriers = deliveries.Start(pipeline, log);
            await using var server = Urls is null
                ? null
                : await new PipelineServer(pipeline, deliveries, terminal, live: false, Banner).StartAsync(
                    Urls,
                    cancellation
                );
            if (server is not null)
            {
                terminal.Error.WriteLine($"Dashboard: {string.Join(' ', server.Urls)}");
            }

            var results = pipeline.Results.Sites[0];
            await pipeline.RunAsync([.. couriers, ReplayAsync], cancellation);

            async Task ReplayAsync(CancellationToken token)
            {
                await ProgressBar.ShowAsync(
                    terminal,
                    span.First,
                    span.Last,
                    () => results.Summary().Last() ?? results.OfSensors.Summary().Last(),
                    Task.Run(() => FeedAsync(pipeline, inputs, token), token)
                );
                if (results.Summary().Parked.Values.FirstOrDefault() is { } parked)
                {
                    throw new PipelineException($"{parked} This is a bug in Plimsoll; please report it.");
                }

                if (Output is null)
                {
                    terminal.Error.WriteLine("The record has ended. The dashboard stays up until you press Ctrl+C.");
                    await Task.Delay(Timeout.Infinite, token);
                }

                Output?.Write(results, folder, Banner);
                await deliveries.FinishAsync(Patience, token);
            }
        }
        finally
        {
            if (DataFolder is null)
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }

    private async Task FeedAsync(Pipeline pipeline, IEnumerable<Message> inputs, CancellationToken cancellation)
    {
        (long Time, Stopwatch Watch)? paced = null;
        var heap = new HeapTrimmer();
        foreach (var input in inputs)
        {
            if (
                Speed is { } speed
                && input switch
                {
                    Observed { Observations: [var first, ..] } => first.Time,
                    Sampled { Until: > 0 and var until } => (long)until,
                    _ => (long?)null,
                }
                    is { } time
                && time >= PaceFrom
            )
            {
                if (paced is null)
                {
                    await pipeline.DrainAsync(cancellation);
                    paced = (time, Stopwatch.StartNew());
                }

                var wait = ((time - paced.Value.Time) / speed) - paced.Value.Watch.Elapsed.TotalSeconds;
                await Task.Delay(TimeSpan.FromSeconds(Math.Clamp(wait, 0, 30 * Duration.Day)), cancellation);
            }

            await pipeline.SubmitAsync(site.Name, input, cancellation);
            heap.Trim();
        }

        await pipeline.DrainAsync(cancellation);
    }
}
