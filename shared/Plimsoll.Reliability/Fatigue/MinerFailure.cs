using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Fatigue;

/// <summary>
/// Failure on an S-N curve: it comes when B^m D exceeds Δ, where D is Miner's sum on the stated curve and B the error
/// of the stress. Δ is lognormal with a mean of 1, and so is the curve's constant about its mean.
/// </summary>
internal sealed class MinerFailure
{
    // A design curve lies this many standard deviations below the mean curve.
    private const double DesignMargin = 2;

    // Terms of the integral beyond this score are negligible, or certain.
    private const double FarthestScore = 9;

    private readonly ScoreCurve logErrors;
    private readonly double logResistance;
    private readonly double logResistanceSd;

    /// <param name="stressError">The true stress over the computed one.</param>
    /// <param name="isDesignCurve">Whether the curve is a design curve, and not the mean of the tests.</param>
    /// <param name="logASd">The standard deviation of the base-10 logarithm of the curve's constant.</param>
    /// <param name="minerVariation">The coefficient of variation of Δ.</param>
    public MinerFailure(Distribution stressError, bool isDesignCurve, double logASd, double minerVariation)
    {
        logErrors = ScoreCurve.LogOf(stressError);
        var curveSd = logASd * Math.Log(10);
        var minerVariance = Math.Log(1 + (minerVariation * minerVariation));
        logResistance = (isDesignCurve ? DesignMargin * curveSd : 0) - (minerVariance / 2);
        logResistanceSd = Math.Sqrt(minerVariance + (curveSd * curveSd));
    }

    /// <summary>-ln of the probability that the detail bears a damage.</summary>
    /// <param name="damage">Miner's sum.</param>
    /// <param name="slope">The power with which that sum grows with the stress.</param>
    public double HazardAt(double damage, double slope)
    {
        var margin = Math.Log(damage) - logResistance;
        var failed = 0.0;
        var standing = 0.0;
        for (var node = 0; node < logErrors.Values.Length; node++)
        {
            var score = (margin + (slope * logErrors.Values[node])) / logResistanceSd;
            var tail = Math.Abs(score) < FarthestScore ? StandardNormal.Cdf(-Math.Abs(score)) : 0;
            failed += ScoreCurve.Weights[node] * (score < 0 ? tail : 1 - tail);
            standing += ScoreCurve.Weights[node] * (score < 0 ? 1 - tail : tail);
        }

        return NearZero.Log1p(failed / standing);
    }
}
