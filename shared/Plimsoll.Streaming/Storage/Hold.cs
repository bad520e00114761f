namespace Plimsoll.Streaming.Storage;

/// <summary>A stream whose messages wait at a stage.</summary>
/// <param name="Stream">The stream's name.</param>
/// <param name="Next">The sequence number that must be handled first.</param>
/// <param name="Waiting">How many batches wait.</param>
/// <param name="Fault">Why the stream is parked; null while it only waits for a batch that was overtaken.</param>
internal sealed record Hold(string Stream, long Next, int Waiting, string? Fault)
{
    public bool IsParked => Fault is not null;
}
