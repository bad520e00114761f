using Microsoft.AspNetCore.Builder;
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

    /// <summary>A label for every page.</summary>
    public string? Banner { get; init; }

    /// <summary>What to write at the end. Without it, the dashboard stays up until the replay is stopped.</summary>
    public IReplayOutput? Output { get; init; }

    /// <summary>Replays data files, after the tables that the site file names.</summary>
    public Task RunAsync(Recording recording, int batchSize, CancellationToken cancellation)
    {
        var tables = Terminal.ReadAll(WatchedFile.AllFor(site), file => file.Read(terminal.Warn));
        if (site.Forecast?.OpenMeteo is not null)
        {
            terminal.Warn(
                "a replay does not ask Open-Meteo, whose forecasts are of today. "
                    + "To replay past forecasts, give them as 'forecast: {csv: FILE}'."
            );
        }

        SolverWorker.Prepare(site);
        var solver = new SolverWorker(new ServiceLog(terminal, json: false), [site]);
        var (first, last) = recording.Span;
        return RunAsync(new ReplayInput(ReadInputs, first, last, Solve), cancellation);

        IEnumerable<Message> ReadInputs(Pipeline pipeline)
        {
            var stored = pipeline.StateOf(site.Name);
            var batches = recording.Resume(site, stored, observation => IsPaced(observation.Time) ? 1 : batchSize);
            return tables.SelectMany(messages => messages).Concat(batches);
        }

        SolverRuns Solve(Site _, RunRequest request) =>
            solver.SolveAsync(site, request, cancellation).GetAwaiter().GetResult();
    }

    /// <summary>
    /// Replays the log of a live run. It holds the tables and the solvers' answers too, each where it took effect, so
    /// no solver is run.
    /// </summary>
    public Task RunAsync(IEnumerable<Message> log, CancellationToken cancellation)
    {
        var first = long.MaxValue;
        var last = long.MinValue;
        foreach (var time in log.SelectMany(TimesIn))
        {
            first = Math.Min(first, time);
            last = Math.Max(last, time);
        }

        if (first > last)
        {
            throw new BadInputException($"The log holds no observation of {site.Name}.");
        }

        return RunAsync(new ReplayInput(_ => log, first, last, Solve: null), cancellation);
    }

    private static IEnumerable<long> TimesIn(Message input) =>
        input switch
        {
            Observed observed => observed.Observations.Select(observation => observation.Time),
            SensorBlock block => [(long)block.End],
            _ => [],
        };

    private bool IsPaced(long time) => Speed is not null && time >= PaceFrom;

    private async Task RunAsync(ReplayInput source, CancellationToken cancellation)
    {
        var publishing = new PublishOptions(PublishOptions.Replay, Influx is not null, Notify);
        using var deliveries = new Deliveries([site], publishing, Influx, terminal);
        Output?.Prepare();

        var isTemporary = DataFolder is null;
        var folder = DataFolder ?? Directory.CreateTempSubdirectory("plimsoll-").FullName;
        var settings = new PipelineSettings(folder, publishing) { Durable = !isTemporary, Solve = source.Solve };
        try
        {
            await RunPipelineAsync(source, settings, deliveries, cancellation);
        }
        finally
        {
            if (isTemporary)
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }

    private async Task RunPipelineAsync(
        ReplayInput source,
        PipelineSettings settings,
        Deliveries deliveries,
        CancellationToken cancellation
    )
    {
        using var log = new ServiceLog(terminal, json: false);
        using var pipeline = new Pipeline([site], settings, terminal.Clock, log);
        var inputs = source.ReadInputs(pipeline);
        var couriers = deliveries.CreateCouriers(pipeline, log);
        await using var server = await ServeDashboardAsync(pipeline, deliveries, log, cancellation);
        await pipeline.RunAsync([.. couriers, ReplayAsync], cancellation);

        async Task ReplayAsync(CancellationToken token)
        {
            await FeedWithProgressAsync(pipeline, source, inputs, token);
            if (Output is null)
            {
                terminal.Error.WriteLine("The record has ended. The dashboard stays up until you press Ctrl+C.");
                await Task.Delay(Timeout.Infinite, token);
                return;
            }

            Output.Write(pipeline.Results.Sites[0], settings.DataFolder, Banner);
            await deliveries.FinishAsync(Patience, token);
        }
    }

    private async Task<WebApplication?> ServeDashboardAsync(
        Pipeline pipeline,
        Deliveries deliveries,
        ServiceLog log,
        CancellationToken cancellation
    )
    {
        if (Urls is null)
        {
            return null;
        }

        var routes = new PipelineServer(pipeline, deliveries, terminal, live: false, Banner);
        var server = await routes.StartAsync(Urls, log, cancellation);
        terminal.Error.WriteLine($"Dashboard: {string.Join(' ', server.Urls)}");
        return server;
    }

    /// <exception cref="PipelineException">A stage has parked the site.</exception>
    private async Task FeedWithProgressAsync(
        Pipeline pipeline,
        ReplayInput source,
        IEnumerable<Message> inputs,
        CancellationToken cancellation
    )
    {
        var results = pipeline.Results.Sites[0];
        var progress = new ProgressBar(terminal, source.First, source.Last, NewestPublished);
        await progress.ShowAsync(Task.Run(() => FeedAsync(pipeline, inputs, cancellation), cancellation));
        CheckAllWasHandled(pipeline);

        long? NewestPublished() => results.Summary().Last() ?? results.OfSensors.Summary().Last();
    }

    private void CheckAllWasHandled(Pipeline pipeline)
    {
        var runners = pipeline.Runners.ToList();
        if (runners.SelectMany(ParkedWork.ListAt).FirstOrDefault(work => work.What == site.Name) is { } parked)
        {
            throw new PipelineException(
                $"{site.Name} is parked at the {parked.Stage} stage, so its risk is unknown: {parked.Reason} "
                    + "This is a bug in Plimsoll; please report it."
            );
        }

        var cursors = runners.ConvertAll(runner => runner.Store.CursorOf(site.Name));
        var isChainWhole = cursors.Zip(cursors.Skip(1)).All(link => link.First.Produced == link.Second.Consumed);
        if (!isChainWhole || runners[0].Store.Rebuilding().Count > 0)
        {
            throw new PipelineException("a stage in the data folder has lost its data. Replay into a new folder.");
        }
    }

    private async Task FeedAsync(Pipeline pipeline, IEnumerable<Message> inputs, CancellationToken cancellation)
    {
        var pacer = Speed is { } speed ? new Pacer(pipeline, speed, PaceFrom) : null;
        var heap = new HeapTrimmer();
        foreach (var input in inputs)
        {
            if (pacer is not null)
            {
                await pacer.WaitUntilDueAsync(input, cancellation);
            }

            await pipeline.SubmitAsync(site.Name, input, cancellation);
            heap.Trim();
        }

        await pipeline.DrainAsync(cancellation);
    }

    /// <summary>What is replayed.</summary>
    /// <param name="ReadInputs">Gives the inputs, which may depend on how far a pipeline has got before.</param>
    /// <param name="First">The time of the first observation.</param>
    /// <param name="Last">The time of the last observation.</param>
    /// <param name="Solve">Runs a solver; null if the inputs hold the solvers' answers.</param>
    private sealed record ReplayInput(
        Func<Pipeline, IEnumerable<Message>> ReadInputs,
        long First,
        long Last,
        Func<Site, RunRequest, SolverRuns>? Solve
    );
}
