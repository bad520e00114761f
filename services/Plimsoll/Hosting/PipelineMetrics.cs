using System.Diagnostics.Metrics;
using Plimsoll.Contracts;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;

namespace Plimsoll.Hosting;

/// <summary>The instruments behind /metrics.</summary>
internal sealed class PipelineMetrics : IDisposable
{
    private static readonly InstrumentAdvice<double> SecondBuckets = new()
    {
        HistogramBucketBoundaries = [0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60, 600],
    };

    private static int namesGiven;

    private readonly Meter meter;
    private readonly Pipeline pipeline;
    private readonly TimeProvider clock;
    private readonly Histogram<double> lag;
    private readonly Histogram<double> stepDuration;
    private readonly Histogram<double> fitDuration;

    public PipelineMetrics(string name, Pipeline pipeline, TimeProvider clock)
    {
        meter = new Meter(name);
        this.pipeline = pipeline;
        this.clock = clock;
        lag = AddHistogram("plimsoll.lag", "From an input's entering Ingest to the end of its step at a stage.");
        stepDuration = AddHistogram("plimsoll.step_duration", "How long a stage works on a batch.");
        fitDuration = AddHistogram("plimsoll.fit_duration", "How long ModelFit works on a batch that needs a refit.");
        pipeline.Stepped += Record;
        meter.CreateObservableGauge(
            "plimsoll.data_age",
            () => pipeline.Results.Sites.Select(MeasureDataAge),
            unit: "s",
            "The age of the newest published observation; infinite while there is none."
        );
        AddStageGauge("plimsoll.outbox_depth", "Batches that their receivers do not yet have.", CountUndelivered);
        AddStageGauge("plimsoll.refused_deliveries", "Deliveries that were set aside.", CountRefused);
        AddStageGauge("plimsoll.parked_sites", "Sites whose input cannot be handled.", CountParked);
    }

    /// <summary>
    /// A name that no other meter in this process has. Meters are found by name, so a second pipeline with the same
    /// name would mix its figures in, and end them when it stops.
    /// </summary>
    public static string NewName()
    {
        var count = Interlocked.Increment(ref namesGiven);
        return count == 1 ? "Plimsoll" : $"Plimsoll.{count}";
    }

    public void Dispose() => meter.Dispose();

    private static int CountUndelivered(StageRunner runner) =>
        runner.Store.Outbox.Lanes().Where(lane => !lane.IsSetAside).Sum(lane => lane.Depth);

    private static int CountRefused(StageRunner runner) =>
        runner.Store.Outbox.Lanes().Where(lane => lane.IsSetAside).Sum(lane => lane.Depth);

    private static int CountParked(StageRunner runner) => runner.Store.Holds().Count(hold => hold.IsParked);

    private static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);

    private Histogram<double> AddHistogram(string name, string description) =>
        meter.CreateHistogram(name, unit: "s", description, tags: null, SecondBuckets);

    private void AddStageGauge(string name, string description, Func<StageRunner, int> count) =>
        meter.CreateObservableGauge(name, () => SumByStage(count), description: description);

    private IEnumerable<Measurement<int>> SumByStage(Func<StageRunner, int> count) =>
        pipeline
            .Runners.GroupBy(runner => runner.Address.RoleName)
            .Select(stage => new Measurement<int>(stage.Sum(count), Tag("stage", stage.Key)));

    private void Record(Address address, StepReport step)
    {
        var stage = Tag("stage", address.RoleName);
        lag.Record(step.Lag.TotalSeconds, stage);
        stepDuration.Record(step.Work.TotalSeconds, stage);
        if (address.Role == Role.Fit && step.Outputs.OfType<WindowFit>().Any())
        {
            fitDuration.Record(step.Work.TotalSeconds);
        }
    }

    private Measurement<double> MeasureDataAge(SiteResults results)
    {
        var now = clock.GetUtcNow().ToUnixTimeSeconds();
        var age = now - results.Summary().LastObservation() ?? double.PositiveInfinity;
        return new Measurement<double>(age, Tag("site", results.Site.Name));
    }
}
