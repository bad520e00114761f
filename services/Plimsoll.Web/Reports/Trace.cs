using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Reports;

/// <summary>How a series is drawn.</summary>
internal enum Mark
{
    Line,
    Dashed,
    Dots,
    Points,
    Band,
    Bars,
}

/// <summary>The lower and the upper edge of a band at one abscissa.</summary>
internal readonly record struct BandPoint(double X, double Low, double High);

/// <summary>One series of a plot. A band is a closed ring.</summary>
/// <param name="Name">Its name in the legend; null for none.</param>
/// <param name="Mark">How it is drawn.</param>
/// <param name="Tone">A colour of style.css.</param>
/// <param name="X">Numbers, or the names of bars.</param>
/// <param name="Y">The value at each X.</param>
internal sealed record Trace(string? Name, Mark Mark, string Tone, object[] X, double[] Y)
{
    // The significant digits to which coordinates are rounded.
    private const int Digits = 5;

    public static Trace Through(string? name, Mark mark, string tone, IEnumerable<(double X, double Y)> points)
    {
        var drawn = points.Where(point => double.IsFinite(point.X + point.Y)).ToList();
        object[] x = [.. drawn.Select(point => (object)PublishedNumbers.Rounded(point.X, Digits))];
        double[] y = [.. drawn.Select(point => PublishedNumbers.Rounded(point.Y, Digits))];
        return new Trace(name, mark, tone, x, y);
    }

    public static Trace Between(string name, string tone, IReadOnlyList<BandPoint> points) =>
        Through(
            name,
            Mark.Band,
            tone,
            [
                .. points.Select(point => (point.X, point.Low)),
                .. points.Reverse().Select(point => (point.X, point.High)),
            ]
        );
}
