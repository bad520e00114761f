namespace Plimsoll.Common;

/// <summary>A user's file or argument cannot be used. The message names the place, the cause and the remedy.</summary>
internal sealed class BadInputException(string message) : Exception(message)
{
    /// <summary>
    /// Whether the file is sound but has no wanted row, as is normal for a live file that has just begun.
    /// </summary>
    public bool IsEmpty { get; init; }
}
