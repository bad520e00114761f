namespace Plimsoll.Statistics.Distributions;

/// <summary>One certain value, as a part of a mixture.</summary>
internal sealed class ConstantDistribution(double constant) : Distribution
{
    public override double At(double z) => constant;

    public override double ScoreOf(double value) =>
        value < constant ? double.NegativeInfinity : double.PositiveInfinity;

    internal override double LogDensityAt(double x) =>
        x == constant ? double.PositiveInfinity : double.NegativeInfinity;

    private protected override Tails TailsAt(double x) => x < constant ? Tails.AllAbove : Tails.AllBelow;
}
