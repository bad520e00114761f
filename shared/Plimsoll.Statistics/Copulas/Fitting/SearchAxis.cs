namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>
/// The coordinate on which a parameter is searched: Fisher's z for a correlation, the plain value for a share, and
/// otherwise a logarithm of the size, so that the parameter keeps the sign with which it started.
/// </summary>
internal sealed class SearchAxis(CopulaParameter range, double start)
{
    // The search stays this far from perfect dependence and from a parameter of 0, where densities degenerate.
    private const double StrongestCorrelation = 0.99999;
    private const double LeastSize = 1e-3;

    // Added to a size before its logarithm is taken, so that the axis stays short near 0.
    private const double LogOffset = 0.5;

    private readonly int sign = range.Most > 1 && start < 0 ? -1 : 1;

    public double Low => ToCoordinate(IsCorrelation ? -StrongestCorrelation : Math.Max(range.Least, LeastSize));

    public double High => ToCoordinate(IsCorrelation ? StrongestCorrelation : range.Most);

    private bool IsCorrelation => range is { Least: < 0, Most: < 1 };

    private bool IsShare => range.Most == 1;

    public double ToCoordinate(double value)
    {
        if (IsCorrelation)
        {
            return Math.Atanh(value);
        }

        return IsShare ? value : Math.Log(LogOffset + Math.Abs(value));
    }

    /// <summary>The parameter at a coordinate, and its derivative by the coordinate.</summary>
    public (double Value, double Slope) ToParameter(double x)
    {
        if (IsCorrelation)
        {
            return (Math.Tanh(x), 1 / Math.Pow(Math.Cosh(x), 2));
        }

        if (IsShare)
        {
            return (x, 1);
        }

        var value = Math.Clamp(sign * (Math.Exp(x) - LogOffset), range.Least, range.Most);
        return (value, sign * Math.Exp(x));
    }

    /// <summary>Whether a coordinate is at the bound towards which a direction points.</summary>
    public bool Blocks(double x, double direction) => direction > 0 ? x >= High : x <= Low;
}
