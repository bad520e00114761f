namespace Plimsoll.Streaming.Transport;

/// <summary>Another process runs the same role of the same partition. The message is for the user.</summary>
internal sealed class SecondCopyException(string message) : Exception(message);
