using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

internal sealed class NormalDistribution(double mean, double sd) : Distribution
{
    private readonly double sd = Positive(sd, nameof(sd));

    public override double At(double z) => mean + (sd * z);

    public override void At(ReadOnlySpan<double> z, Span<double> values) => Simd.Affine(z, sd, mean, values);

    public override double ScoreOf(double value) => (value - mean) / sd;

    internal override double LogDensityAt(double x) => StandardNormal.LogDensity(ScoreOf(x)) - Math.Log(sd);

    private protected override Tails TailsAt(double x) => Tails.AtScore(ScoreOf(x));
}
