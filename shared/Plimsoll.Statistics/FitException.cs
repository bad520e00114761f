namespace Plimsoll.Statistics;

/// <summary>The data admit no fit, as when a stuck sensor repeats one value. The message says why.</summary>
public sealed class FitException : Exception
{
    internal FitException(string message)
        : base(message) { }
}
