using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>How one stage of one partition has been doing since its last report.</summary>
/// <param name="Stage">The name of the stage.</param>
/// <param name="Partition">The number of the partition.</param>
/// <param name="Time">The clock's time.</param>
/// <param name="OutboxDepth">Batches that its receivers do not yet have.</param>
/// <param name="Waiting">Batches of parked sites.</param>
/// <param name="Steps">Batches handled.</param>
/// <param name="LagSeconds">The longest time from Ingest to the end of a step here.</param>
/// <param name="StepSeconds">The longest step.</param>
internal sealed record StageHealth(
    [property: JsonPropertyName("stage")] string Stage,
    [property: JsonPropertyName("partition")] int Partition,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("outbox_depth")] int OutboxDepth,
    [property: JsonPropertyName("waiting")] int Waiting,
    [property: JsonPropertyName("steps")] int Steps,
    [property: JsonPropertyName("lag_seconds")] double LagSeconds,
    [property: JsonPropertyName("step_seconds")] double StepSeconds
) : Message;
