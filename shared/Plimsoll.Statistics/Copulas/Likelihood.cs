using System.Numerics;
using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas;

/// <summary>A log likelihood with its derivatives by the four parameters of a <see cref="Jet"/>.</summary>
/// <param name="Value">The log likelihood.</param>
/// <param name="Gradient">The sum of the rows' scores.</param>
/// <param name="Information">The sum of the outer products of those scores, which approximates the curvature.</param>
internal sealed record Likelihood(double Value, double[] Gradient, double[][] Information)
{
    /// <param name="logDensity">The log density of each vector of rows.</param>
    /// <param name="mask">1 for each row, and 0 for padding.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Likelihood Sum(Func<int, Jet> logDensity, Vector<double>[] mask)
    {
        Jet sum = 0;

        // The upper triangle of the information, in locals because this is the innermost loop of a fit.
        var aa = Vector<double>.Zero;
        var ab = Vector<double>.Zero;
        var ac = Vector<double>.Zero;
        var ad = Vector<double>.Zero;
        var bb = Vector<double>.Zero;
        var bc = Vector<double>.Zero;
        var bd = Vector<double>.Zero;
        var cc = Vector<double>.Zero;
        var cd = Vector<double>.Zero;
        var dd = Vector<double>.Zero;
        for (var i = 0; i < mask.Length; i++)
        {
            var row = logDensity(i) * mask[i];
            sum += row;
            aa += row.A * row.A;
            ab += row.A * row.B;
            ac += row.A * row.C;
            ad += row.A * row.D;
            bb += row.B * row.B;
            bc += row.B * row.C;
            bd += row.B * row.D;
            cc += row.C * row.C;
            cd += row.C * row.D;
            dd += row.D * row.D;
        }

        return new Likelihood(
            Vector.Sum(sum.Value),
            Totals(sum.A, sum.B, sum.C, sum.D),
            [Totals(aa, ab, ac, ad), Totals(ab, bb, bc, bd), Totals(ac, bc, cc, cd), Totals(ad, bd, cd, dd)]
        );
    }

    private static double[] Totals(Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d) =>
        [Vector.Sum(a), Vector.Sum(b), Vector.Sum(c), Vector.Sum(d)];
}
