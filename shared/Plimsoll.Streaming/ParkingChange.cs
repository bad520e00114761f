namespace Plimsoll.Streaming;

/// <summary>A runner has parked a stream, or has gone on with it.</summary>
/// <param name="Stream">The stream, which is usually a site's name.</param>
/// <param name="Fault">Why the stream is parked; null if it has gone on.</param>
/// <param name="Error">What the stage threw, if that was the cause.</param>
internal sealed record ParkingChange(string Stream, string? Fault, Exception? Error = null);
