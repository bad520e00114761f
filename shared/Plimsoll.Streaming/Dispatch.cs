using Plimsoll.Common;

namespace Plimsoll.Streaming;

/// <summary>
/// An output for a receiver outside the chain. Only its messages are stored, in that receiver's lane of the outbox.
/// </summary>
internal sealed record Dispatch(string Lane, Message[] Messages) : Message;
