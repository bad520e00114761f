namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>The parameters of a Tawn copula, moved inside their bounds so that a product can start from them.</summary>
internal sealed class StartingTawn(double psi1, double psi2, double theta)
{
    // Each factor starts with some share of each argument, or its θ would have no effect to climb on.
    private const double LeastShare = 0.05;
    private const double LargestShare = 0.95;

    // Clear of independence, and within the range of a product's Gumbel factor.
    private const double LeastTheta = 1.05;
    private const double LargestTheta = 20;

    public double Psi1 { get; } = Math.Clamp(psi1, LeastShare, LargestShare);

    public double Psi2 { get; } = Math.Clamp(psi2, LeastShare, LargestShare);

    public double Theta { get; } = Math.Clamp(theta, LeastTheta, LargestTheta);

    /// <summary>Kendall's tau of the Gumbel part alone.</summary>
    public double GumbelTau => 1 - (1 / Theta);

    public static StartingTawn FromFit(PairCopula tawn) =>
        new(tawn.Parameters[0], tawn.Parameters[1], tawn.Parameters[2]);

    /// <summary>Where no Tawn copula was fitted: a symmetric one, with a θ somewhat above Gumbel's.</summary>
    public static StartingTawn Guess(StartingTau tau) => new(psi1: 0.7, psi2: 0.7, theta: 1.2 / (1 - tau.Size));
}
