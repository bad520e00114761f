namespace Plimsoll.Statistics.Distributions;

/// <summary>One certain value, as a part of a mixture.</summary>
internal sealed class ConstantDistribution(double constant) : Distribution
{
    public override double At(double z) => constant;

    public override double ScoreOf(double value) =>
        value < constant ? double.NegativeInfinity : double.PositiveInfinity;
}
