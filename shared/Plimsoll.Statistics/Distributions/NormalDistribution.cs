namespace Plimsoll.Statistics.Distributions;

internal sealed class NormalDistribution(double mean, double sd) : Distribution
{
    private readonly double sd = Positive(sd, nameof(sd));

    public override double At(double z) => mean + (sd * z);
}
