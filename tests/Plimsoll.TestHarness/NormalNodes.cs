using MathNet.Numerics.Distributions;

namespace Plimsoll.TestHarness;

/// <summary>Nodes and weights for integrals over normal laws.</summary>
internal static class NormalNodes
{
    // The trapezoid rule, whose error falls faster than any power of the step for a normal weight.
    public static (double X, double Weight)[] Of(double mean, double sd, double weight, double step = 0.75)
    {
        var eachSide = (int)(8 / step);
        var indices = Enumerable.Range(-eachSide, (2 * eachSide) + 1);
        return [.. indices.Select(i => (mean + (sd * i * step), weight * step * Normal.PDF(0, 1, i * step)))];
    }

    public static (double X, double Weight)[] WithAtom() => [.. Of(0, 1, 0.7), (2, 0.3)];
}
