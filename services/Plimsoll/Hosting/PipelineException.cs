namespace Plimsoll.Hosting;

/// <summary>Work that cannot finish. The message is for the user.</summary>
internal sealed class PipelineException(string message) : Exception(message);
