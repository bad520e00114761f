namespace Plimsoll.Statistics.Contours;

/// <summary>A ring around the sea states of a return period.</summary>
public sealed class EnvironmentalContour
{
    private readonly Contour ring;

    internal EnvironmentalContour(Contour ring, IReadOnlyList<string> warnings)
    {
        this.ring = ring;
        Points = ring.Points.AsReadOnly();
        Warnings = warnings;
    }

    /// <summary>The ring's points in order. The last joins the first.</summary>
    public IReadOnlyList<(double First, double Second)> Points { get; }

    /// <summary>Sentences for a person, on gaps in storms and on extrapolation. Their words may change.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Whether a sea state lies within the ring. Both its values must be finite.</summary>
    public bool Contains(double first, double second) => ring.Contains(Ensure.Finite(first), Ensure.Finite(second));
}
