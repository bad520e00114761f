using Plimsoll.Reliability.Problems;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// A part of a line with one safe end and one failed end, narrowed by secants through the last two points tried.
/// </summary>
internal struct RootBracket(double from, double marginAtFrom, double to, double marginAtTo)
{
    // A root is bracketed to this width and then interpolated: exact enough for a smooth margin, and within 2% at a
    // jump.
    private const double Tolerance = 0.005;

    // Rounding must not keep open a bracket that is as wide as the tolerance.
    private const double WidestClosed = 1.001 * Tolerance;

    private double from = from;
    private double marginAtFrom = marginAtFrom;
    private double to = to;
    private double marginAtTo = marginAtTo;

    // Both are NaN until enough points have been tried.
    private double lastTried = double.NaN;
    private double secantRoot = double.NaN;
    private double lastMargin;

    /// <summary>Whether it needs narrowing. The default bracket does not.</summary>
    public readonly bool IsOpen => to - from > WidestClosed;

    /// <summary>Whether the line passes from safe to failed here, and not the other way.</summary>
    public readonly bool EntersFailure => ReliabilityProblem.Fails(marginAtTo);

    /// <summary>Whether the failed end is outside a formula's domain.</summary>
    public readonly bool HasUndefinedEnd => double.IsNaN(marginAtFrom + marginAtTo);

    public readonly double Middle => (from + to) / 2;

    /// <summary>The root by interpolation, or the middle if a margin is NaN or infinite.</summary>
    public readonly double Root
    {
        get
        {
            var drop = marginAtFrom - marginAtTo;
            var share = marginAtFrom / drop;
            var canInterpolate = share is >= 0 and <= 1 && double.IsFinite(drop);
            return canInterpolate ? from + (share * (to - from)) : Middle;
        }
    }

    /// <summary>The next point to try. It keeps clear of the ends, so the last step can cross the root.</summary>
    public readonly double NextGuess
    {
        get
        {
            var secantIsInside = secantRoot >= from && secantRoot <= to;
            return Math.Clamp(secantIsInside ? secantRoot : Root, from + (Tolerance / 2), to - (Tolerance / 2));
        }
    }

    public void Narrow(double position, double margin)
    {
        if (!IsOpen)
        {
            return;
        }

        secantRoot = position - (margin * (position - lastTried) / (margin - lastMargin));
        lastTried = position;
        lastMargin = margin;
        if (ReliabilityProblem.Fails(margin) == ReliabilityProblem.Fails(marginAtFrom))
        {
            from = position;
            marginAtFrom = margin;
        }
        else
        {
            to = position;
            marginAtTo = margin;
        }
    }
}
