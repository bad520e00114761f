using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Domain.Operations;

/// <summary>What the limit of the wave height is multiplied by, to allow for the errors of a forecast.</summary>
/// <param name="Heights">Some design limits in metres, rising. Beyond them the nearest holds.</param>
/// <param name="Factors">The factor at each, for the operation's planned time.</param>
internal sealed record AlphaFactor(double[] Heights, double[] Factors)
{
    public static AlphaFactor Constant(double factor) => new([0], [factor]);

    public double At(double designHeight) => Piecewise.Linear(Heights, Factors, designHeight);

    /// <summary>The highest forecast wave height at which work with a design limit may start.</summary>
    public double Reduce(double designHeight) => At(designHeight) * designHeight;

    /// <summary>The inverse of <see cref="Reduce"/>: the least design limit that allows each wave height.</summary>
    public double[] DesignHeightsOf(double[] heights)
    {
        var reduced = Array.ConvertAll(Heights, Reduce);
        return Array.ConvertAll(heights, height => DesignHeightOf(height, Piecewise.CountBelow(reduced, height)));
    }

    private double DesignHeightOf(double height, int above)
    {
        if (above == 0 || above == Heights.Length)
        {
            return height / Factors[Math.Max(0, above - 1)];
        }

        // Between two columns the factor is linear in the design height, so the reduced height is quadratic.
        var slope = (Factors[above] - Factors[above - 1]) / (Heights[above] - Heights[above - 1]);
        var intercept = Factors[above] - (slope * Heights[above]);
        return 2 * height / (intercept + Math.Sqrt((intercept * intercept) + (4 * slope * height)));
    }
}
