namespace Plimsoll.Domain.Sites;

/// <summary>The figures of an operation that an alert rule can watch.</summary>
internal static class OperationFigures
{
    /// <summary>Hours until work may start: 0 if it may now, and infinite if no window is in sight.</summary>
    public const string OpensIn = "window_opens_in";

    /// <summary>Hours until the last start of the window that is open, or 0 if none is.</summary>
    public const string ClosesIn = "window_closes_in";

    /// <summary>The probability that the limits hold throughout work that starts now.</summary>
    public const string GoProbability = "go_probability";

    public static string[] All { get; } = [OpensIn, ClosesIn, GoProbability];
}
