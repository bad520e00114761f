using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>The lognormal distribution with the given mean and standard deviation of the variable itself.</summary>
internal sealed class LognormalDistribution : Distribution
{
    private readonly double logMean;
    private readonly double logSd;

    public LognormalDistribution(double mean, double sd)
    {
        var variation = Positive(sd, nameof(sd)) / Positive(mean, nameof(mean));
        logSd = Math.Sqrt(NearZero.Log1p(variation * variation));
        logMean = Math.Log(mean) - (logSd * logSd / 2);
    }

    public override double At(double z) => Math.Exp(logMean + (logSd * z));

    public override void At(ReadOnlySpan<double> z, Span<double> values)
    {
        Simd.Affine(z, logSd, logMean, values);
        Simd.Exp(values[..z.Length], values);
    }

    internal override double LogDensityAt(double x) =>
        x > 0 ? StandardNormal.LogDensity(ScoreAboveZero(x)) - Math.Log(logSd * x) : double.NegativeInfinity;

    private protected override Tails TailsAt(double x) => x > 0 ? Tails.AtScore(ScoreAboveZero(x)) : Tails.AllAbove;

    private double ScoreAboveZero(double x) => (Math.Log(x) - logMean) / logSd;
}
