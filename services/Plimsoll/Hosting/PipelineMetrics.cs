using System.Diagnostics.Metrics;
using Plimsoll.Contracts;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Hosting;

/// <summary>The instruments behind /metrics.</summary>
internal sealed class PipelineMetrics : IDisposable
{
    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries = [0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60, 600],
    };

    private static int named;

    private readonly Meter meter;

    public PipelineMetrics(string name, Pipeline pipeline, TimeProvider clock)
    {
        meter = new Meter(name);
        var lag = meter.CreateHistogram(
            "plimsoll.lag",
            "s",
            "From an input's entering Ingest to the end of its step at a stage.",
            null,
            Seconds
        );
        var work = meter.CreateHistogram(
            "plimsoll.step_duration",
            "s",
            "How long a stage works on a batch.",
            null,
            Seconds
        );
        var fit = meter.CreateHistogram(
            "plimsoll.fit_duration",
            "s",
            "How long ModelFit works on a batch that needs a refit.",
            null,
            Seconds
        );
        foreach (var runner in pipeline.Runners)
        {
            var stage = Tag("stage", runner.Address.RoleName);
            runner.Stepped += step =>
            {
                lag.Record(step.Lag.TotalSeconds, stage);
                work.Record(step.Work.TotalSeconds, stage);
                if (runner.Address.Role == Role.Fit && step.Outputs.OfType<WindowFit>().Any())
                {
                    fit.Record(step.Work.TotalSeconds);
                }
            };
        }

        meter.CreateObservableGauge(
            "plimsoll.data_age",
            () =>
                pipeline.Results.Sites.Select(results => new Measurement<double>(
                    clock.GetUtcNow().ToUnixTimeSeconds()
                        - results.Summary().Latest.Values.Max(row => (double?)row.Time)
                        ?? double.PositiveInfinity,
                    Tag("site", results.Site.Name)
                )),
            "s",
            "The age of the newest published observation; infinite while there is none."
        );
        ByStage("plimsoll.outbox_depth", "Batches that their receivers do not yet have.", runner =>
            runner.Store.Outbox.Lanes().Sum(lane => Outbox.IsSetAside(lane.Lane) ? 0 : lane.Depth)
        );
        ByStage("plimsoll.refused_deliveries", "Deliveries that were set aside.", runner =>
            runner.Store.Outbox.Lanes().Sum(lane => Outbox.IsSetAside(lane.Lane) ? lane.Depth : 0)
        );
        ByStage("plimsoll.parked_sites", "Sites whose input cannot be handled.", runner =>
            runner.Store.Holds().Count(hold => hold.Fault is not null)
        );

        void ByStage(string gauge, string description, Func<StageRunner, int> count) =>
            meter.CreateObservableGauge(
                gauge,
                () =>
                    pipeline
                        .Runners.GroupBy(runner => runner.Address.RoleName)
                        .Select(stage => new Measurement<int>(stage.Sum(count), Tag("stage", stage.Key))),
                description: description
            );
    }

    /// <summary>Meters are found by name throughout a process, so a second pipeline with the same name would mix its figures in, and end them when it stops.</summary>
    public static string NewName() =>
        Interlocked.Increment(ref named) is > 1 and var count ? $"Plimsoll.{count}" : "Plimsoll";

    public void Dispose() => meter.Dispose();

    private static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);
}
