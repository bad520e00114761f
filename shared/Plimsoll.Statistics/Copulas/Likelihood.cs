using System.Numerics;
using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas;

/// <summary>A log likelihood, its gradient, and the sum of the outer products of the rows' scores, which approximates its curvature.</summary>
internal sealed record Likelihood(double Value, double[] Gradient, double[][] Information)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Likelihood Of(Func<int, Jet> logDensity, Vector<double>[] mask)
    {
        Jet sum = 0;
        Vector<double> aa = default,
            ab = default,
            ac = default,
            ad = default,
            bb = default,
            bc = default,
            bd = default,
            cc = default,
            cd = default,
            dd = default;
        for (var i = 0; i < mask.Length; i++)
        {
            var row = logDensity(i) * mask[i];
            sum += row;
            (aa, ab, ac, ad) = (aa + (row.A * row.A), ab + (row.A * row.B), ac + (row.A * row.C), ad + (row.A * row.D));
            (bb, bc, bd) = (bb + (row.B * row.B), bc + (row.B * row.C), bd + (row.B * row.D));
            (cc, cd, dd) = (cc + (row.C * row.C), cd + (row.C * row.D), dd + (row.D * row.D));
        }

        return new(
            Vector.Sum(sum.Value),
            Totals(sum.A, sum.B, sum.C, sum.D),
            [Totals(aa, ab, ac, ad), Totals(ab, bb, bc, bd), Totals(ac, bc, cc, cd), Totals(ad, bd, cd, dd)]
        );
    }

    private static double[] Totals(Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d) =>
        [Vector.Sum(a), Vector.Sum(b), Vector.Sum(c), Vector.Sum(d)];
}
