using MathNet.Numerics;

namespace Plimsoll.Reliability.Resilience;

/// <summary>How one kind of failure is mended. Times are in years, and performances are shares of the intact one.</summary>
/// <param name="Mean">The mean time that a repair takes.</param>
/// <param name="Cov">Its coefficient of variation.</param>
/// <param name="Goal">The time within which it should be done.</param>
/// <param name="Left">The performance after the failure.</param>
/// <param name="Restored">That after the repair.</param>
/// <param name="LossPerYear">What is lost further while it lasts.</param>
internal sealed record Recovery(double Mean, double Cov, double Goal, double Left, double Restored, double LossPerYear)
{
    /// <summary>The probability that a repair, whose length is gamma distributed, meets its goal.</summary>
    public double Maintainability => SpecialFunctions.GammaLowerRegularized(1 / (Cov * Cov), Goal / (Mean * Cov * Cov));

    /// <summary>The share of the lost performance that it wins back. It is below 0 if more is lost meanwhile.</summary>
    public double Gain => (Restored - Left - (LossPerYear * Mean)) / (1 - Left);

    /// <summary>Okoro's index: the probability of survival, plus partial credit for each failure that is mended in time.</summary>
    public static double Index(IEnumerable<(double Failure, Recovery Recovery)> modes) =>
        1
        - modes.Sum(mode =>
            mode.Failure * (1 - (mode.Recovery.Maintainability * Math.Clamp(mode.Recovery.Gain, 0, 1)))
        );
}
