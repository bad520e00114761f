namespace Plimsoll.Feeds;

/// <summary>Input that cannot be used. The message is for the user: it names the place, the cause and the mend.</summary>
internal sealed class BadInputException(string message) : Exception(message);
