namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>The data's Kendall's tau, in the forms from which families work out where their fit starts.</summary>
internal sealed class StartingTau(double tau)
{
    // Between these sizes, every family's start lies inside its ranges.
    private const double LeastSize = 0.02;
    private const double LargestSize = 0.93;

    /// <summary>|τ|, kept away from 0 and 1.</summary>
    public double Size { get; } = Math.Clamp(Math.Abs(tau), LeastSize, LargestSize);

    /// <summary>-1 for negative dependence, and otherwise 1.</summary>
    public int Sign { get; } = tau < 0 ? -1 : 1;

    /// <summary>The correlation of a Gaussian or Student copula with this tau.</summary>
    public double Correlation => Sign * Math.Sin(Math.PI / 2 * Size);

    /// <summary>The θ of a Gumbel copula with a tau of this size.</summary>
    public double GumbelTheta => 1 / (1 - Size);

    /// <summary>The rotations that give a copula of positive dependence this sign.</summary>
    public int[] Rotations => Sign < 0 ? [90, 270] : [0, 180];
}
