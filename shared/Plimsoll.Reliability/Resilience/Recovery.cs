using MathNet.Numerics;

namespace Plimsoll.Reliability.Resilience;

/// <summary>
/// How one kind of failure is repaired. Times are in years, and performances are shares of the intact performance.
/// </summary>
/// <param name="Mean">The mean time that a repair takes.</param>
/// <param name="Cov">The coefficient of variation of that time.</param>
/// <param name="Goal">The time within which a repair should be done.</param>
/// <param name="Left">The performance after the failure.</param>
/// <param name="Restored">The performance after the repair.</param>
/// <param name="LossPerYear">The further performance that is lost while the repair lasts.</param>
internal sealed record Recovery(double Mean, double Cov, double Goal, double Left, double Restored, double LossPerYear)
{
    /// <summary>The probability that a repair, whose length is gamma distributed, meets its goal.</summary>
    public double Maintainability => SpecialFunctions.GammaLowerRegularized(1 / (Cov * Cov), Goal / (Mean * Cov * Cov));

    /// <summary>The share of the lost performance that a repair wins back; below 0 if more is lost meanwhile.</summary>
    public double Gain => (Restored - Left - (LossPerYear * Mean)) / (1 - Left);

    /// <summary>The share of a failure that its repair makes up for.</summary>
    private double Credit => Maintainability * Math.Clamp(Gain, 0, 1);

    /// <summary>
    /// Okoro's resilience index: the probability of survival, plus partial credit for each failure that is repaired in
    /// time.
    /// </summary>
    /// <param name="modes">The probability of each kind of failure, and its recovery.</param>
    public static double Index(IEnumerable<(double Failure, Recovery Recovery)> modes) =>
        1 - modes.Sum(mode => mode.Failure * (1 - mode.Recovery.Credit));
}
