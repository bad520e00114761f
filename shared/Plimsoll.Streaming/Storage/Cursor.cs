namespace Plimsoll.Streaming.Storage;

/// <summary>How far a stage has got with a stream.</summary>
/// <param name="Consumed">The sequence number of the last input that was handled.</param>
/// <param name="Produced">The sequence number of the last output.</param>
/// <param name="Origin">The identity of the store that numbered the inputs.</param>
/// <param name="Fault">Why the next input cannot be handled, while the site is parked.</param>
internal readonly record struct Cursor(long Consumed, long Produced, long Origin, string? Fault)
{
    /// <summary>The sequence number of the input that is to be handled next.</summary>
    public long Next => Consumed + 1;
}
