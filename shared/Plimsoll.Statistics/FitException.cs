namespace Plimsoll.Statistics;

/// <summary>The data admit no fit, as when a stuck sensor repeats one value. The message says why.</summary>
internal sealed class FitException(string message) : Exception(message);
