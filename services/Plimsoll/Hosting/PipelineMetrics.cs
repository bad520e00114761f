using System.Diagnostics.Metrics;

namespace Plimsoll.Hosting;

/// <summary>The gauges behind /metrics, read when they are scraped.</summary>
internal sealed class PipelineMetrics : IDisposable
{
    public const string MeterName = "Plimsoll";

    private readonly Meter meter = new(MeterName);

    public PipelineMetrics(Pipeline pipeline, TimeProvider clock)
    {
        meter.CreateObservableGauge(
            "plimsoll.data_age",
            () => pipeline.Results.Sites.SelectMany(results => results.Summary().Latest.Values.OrderByDescending(row => row.Time).Take(1).Select(row =>
                new Measurement<long>(clock.GetUtcNow().ToUnixTimeSeconds() - row.Time, KeyValuePair.Create("site", (object?)results.Site.Name)))),
            "s",
            "The age of the newest published observation.");
        ByStage("plimsoll.outbox_depth", "Batches that the next stage has not yet taken.", runner => runner.Store.OutboxDepth);
        ByStage("plimsoll.waiting_batches", "Batches of parked sites.", runner => runner.Store.Holds().Sum(hold => hold.Waiting));

        void ByStage(string name, string description, Func<Streaming.StageRunner, int> count) => meter.CreateObservableGauge(
            name,
            () => pipeline.Runners.GroupBy(runner => runner.Address.RoleName).Select(stage => new Measurement<int>(stage.Sum(count), KeyValuePair.Create("stage", (object?)stage.Key))),
            description: description);
    }

    public void Dispose() => meter.Dispose();
}
