namespace Plimsoll.Statistics.Numerics;

internal static class Quadrature
{
    /// <summary>The integral over (0, 1), by the trapezoid rule in the log odds, which copes with singular ends and converges geometrically.</summary>
    public static double OverUnit(Func<double, double> f, double stride, double reach = 30)
    {
        var sum = 0.0;
        for (var t = -reach; t <= reach; t += stride)
        {
            var x = 1 / (1 + Math.Exp(-t));
            sum += f(x) * x * (1 - x);
        }

        return sum * stride;
    }

    /// <summary>The integral of a bounded function over the unit square, to about 1e-5.</summary>
    public static double OverSquare(Func<double, double, double> f) =>
        OverUnit(u => OverUnit(v => f(u, v), 0.15, 13), 0.3, 13);
}
