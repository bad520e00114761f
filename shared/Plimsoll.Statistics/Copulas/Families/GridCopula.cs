using System.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>
/// A copula whose density is bilinear between the nodes of a square grid, laid out as vinecopulib's TLL family lays it out:
/// nodes at even normal scores from -3.25 to 3.25, the outermost moved to 0 and 1. The density is bounded, so it has no tail dependence.
/// </summary>
internal sealed class GridCopula : Copula
{
    // Keeps the h-functions rising, and the log density finite, where the grid holds zeros.
    private const double Floor = 1e-20;

    private readonly double[] nodes;
    private readonly double[] densities;

    // For each node of v, the integral of the density along u up to each node.
    private readonly double[] integrals;

    /// <param name="densities">At the nodes, with u running fastest.</param>
    public GridCopula(double[] densities)
    {
        nodes = Nodes((int)Math.Sqrt(densities.Length));
        this.densities = Array.ConvertAll(densities, density => Math.Max(density, Floor));
        integrals = new double[densities.Length];
        for (var at = 0; at < densities.Length; at++)
        {
            var i = at % nodes.Length;
            integrals[at] =
                i == 0
                    ? 0
                    : integrals[at - 1]
                        + ((nodes[i] - nodes[i - 1]) * (this.densities[at - 1] + this.densities[at]) / 2);
        }
    }

    public static double[] Nodes(int side) =>
        [
            .. Enumerable
                .Range(0, side)
                .Select(i =>
                    i == 0 ? 0
                    : i == side - 1 ? 1
                    : StandardNormal.Cdf(-3.25 + (6.5 * i / (side - 1)))
                ),
        ];

    /// <summary>The node below a value, and how far the value lies towards the next.</summary>
    public static (int Node, double Share) Locate(double[] nodes, double u)
    {
        var node = Math.Clamp(Piecewise.CountBelow(nodes, u) - 1, 0, nodes.Length - 2);
        return (node, (u - nodes[node]) / (nodes[node + 1] - nodes[node]));
    }

    public override double H(double u, double v)
    {
        var row = Locate(nodes, v);
        return Integral(u, row) / Between(integrals, nodes.Length - 1, row);
    }

    public override double InverseH(double w, double v)
    {
        var row = Locate(nodes, v);
        var target = w * Between(integrals, nodes.Length - 1, row);
        var low = 0;
        var high = nodes.Length - 1;
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = Between(integrals, middle, row) <= target ? (middle, high) : (low, middle);
        }

        var rest = target - Between(integrals, low, row);
        var start = Between(densities, low, row);
        var slope = (Between(densities, high, row) - start) / (nodes[high] - nodes[low]);
        return Math.Min(
            nodes[high],
            nodes[low] + (2 * rest / (start + Math.Sqrt(Math.Max(0, (start * start) + (2 * slope * rest)))))
        );
    }

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] p)
    {
        var values = new double[u.Values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var (node, share) = Locate(nodes, u.Values[i]);
            var row = Locate(nodes, v.Values[i]);
            values[i] = double.Lerp(Between(densities, node, row), Between(densities, node + 1, row), share);
        }

        Vector<double>[] packed = Simd.Pack(values, 1);
        return i => Lanes.Log(packed[i]);
    }

    public override double Cdf(double u, double v)
    {
        var (last, share) = Locate(nodes, v);
        var sum = 0.0;
        for (var j = 0; j <= last; j++)
        {
            var part = j == last ? share : 1;
            sum += part * (nodes[j + 1] - nodes[j]) * Integral(u, (j, part / 2));
        }

        return sum;
    }

    public override Copula Swapped() => new GridCopula(SwappedParameters(densities));

    public override double[] SwappedParameters(double[] parameters) =>
        [.. parameters.Select((_, at) => parameters[(at % nodes.Length * nodes.Length) + (at / nodes.Length)])];

    private double Between(double[] table, int node, (int Node, double Share) row) =>
        double.Lerp(table[(row.Node * nodes.Length) + node], table[((row.Node + 1) * nodes.Length) + node], row.Share);

    private double Integral(double u, (int, double) row)
    {
        var (node, share) = Locate(nodes, u);
        return Between(integrals, node, row)
            + (
                (u - nodes[node])
                * double.Lerp(Between(densities, node, row), Between(densities, node + 1, row), share / 2)
            );
    }
}
