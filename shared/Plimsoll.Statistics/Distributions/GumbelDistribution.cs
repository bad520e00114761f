using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>The Gumbel distribution of maxima, by its mean and standard deviation.</summary>
internal sealed class GumbelDistribution(double mean, double sd) : TabulatedDistribution
{
    private readonly double scale = Positive(sd, nameof(sd)) * Math.Sqrt(6) / Math.PI;

    public override double At(double z) => mean - (scale * (Constants.EulerMascheroni + Math.Log(-StandardNormal.LogCdf(z))));
}
