namespace Plimsoll.Statistics.Numerics;

internal static class Quadrature
{
    /// <summary>
    /// The integral over (0, 1), by the trapezoid rule in the log odds, which copes with singular ends and converges
    /// geometrically.
    /// </summary>
    /// <param name="f">The function to integrate over (0, 1).</param>
    /// <param name="stride">The spacing of the nodes, in log odds.</param>
    /// <param name="reach">The largest log odds. About e^-reach is left out at either end.</param>
    public static double OverUnit(Func<double, double> f, double stride, double reach = 30)
    {
        var sum = 0.0;
        for (var logOdds = -reach; logOdds <= reach; logOdds += stride)
        {
            var x = 1 / (1 + Math.Exp(-logOdds));
            sum += f(x) * x * (1 - x);
        }

        return sum * stride;
    }

    /// <summary>The integral of a bounded function over the unit square, to about 1e-5.</summary>
    public static double OverSquare(Func<double, double, double> f)
    {
        const double Reach = 13;

        double AlongV(double u) => OverUnit(v => f(u, v), stride: 0.15, Reach);
        return OverUnit(AlongV, stride: 0.3, Reach);
    }
}
