namespace Plimsoll.Streaming.Transport;

/// <summary>
/// Carries envelopes between stages, at least once. The runner copes with duplicates and with a changed order.
/// </summary>
internal interface ITransport
{
    /// <summary>Why the transport cannot carry anything at the moment; null while it can.</summary>
    string? Problem { get; }

    /// <summary>Whether it stores envelopes itself, and so could lose them with its disk.</summary>
    bool MayLose => true;

    /// <summary>Keeps the transport going until cancelled.</summary>
    Task RunAsync(CancellationToken cancellation);

    /// <summary>Completes once the transport or the receiver has stored the envelope.</summary>
    Task SendAsync(Address to, Envelope envelope, CancellationToken cancellation);

    /// <summary>
    /// Hands over the envelopes for an address, one at a time, until cancelled. Each is acknowledged when its handler
    /// completes.
    /// </summary>
    Task ReceiveAsync(Address at, Func<Envelope, CancellationToken, Task> handle, CancellationToken cancellation);
}
