namespace Plimsoll.Contracts.Messages;

/// <summary>A stage has parked the site, or with no <paramref name="Fault"/> has gone on with it.</summary>
internal sealed record ParkedNotice(string Stage, string? Fault, long Time) : Message;

/// <summary>How one stage of one partition has been doing since its last report.</summary>
/// <param name="Stage">The stage.</param>
/// <param name="Partition">The partition.</param>
/// <param name="Time">The clock's time.</param>
/// <param name="OutboxDepth">Batches that its receivers do not yet have.</param>
/// <param name="Waiting">Batches of parked sites.</param>
/// <param name="Steps">Batches handled.</param>
/// <param name="LagSeconds">The longest time from Ingest to the end of a step here.</param>
/// <param name="StepSeconds">The longest step.</param>
internal sealed record StageHealth(string Stage, int Partition, long Time, int OutboxDepth, int Waiting, int Steps, double LagSeconds, double StepSeconds) : Message;

/// <summary>An output for a receiver outside the chain. Only its messages are stored, in that receiver's lane of the outbox.</summary>
internal sealed record Dispatch(string Lane, Message[] Messages) : Message;
