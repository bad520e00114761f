using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Domain.Operations;

/// <summary>What the limit of the wave height is multiplied by, to allow for the errors of a forecast.</summary>
/// <param name="Heights">Some design limits in metres, rising. Beyond them the nearest holds.</param>
/// <param name="Factors">The factor at each, for the operation's planned time.</param>
internal sealed record AlphaFactor(double[] Heights, double[] Factors)
{
    public static AlphaFactor Constant(double factor) => new([0], [factor]);

    public double At(double designHeight) =>
        Heights.Length == 1
            ? Factors[0]
            : Piecewise.Linear(Heights, Factors, Math.Clamp(designHeight, Heights[0], Heights[^1]));

    /// <summary>The highest forecast wave height at which work with a design limit may start.</summary>
    public double Reduce(double designHeight) => At(designHeight) * designHeight;
}
