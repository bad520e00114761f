namespace Plimsoll.Common;

/// <summary>A user's file or argument cannot be used. The message names the place, the cause and the mend.</summary>
internal sealed class BadInputException(string message) : Exception(message)
{
    /// <summary>Nothing is wrong with the file, but it has no row that is wanted, as a live one may not yet.</summary>
    public bool IsEmpty { get; init; }
}
