using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>A place on one axis of a grid.</summary>
/// <param name="Node">The node below it.</param>
/// <param name="Share">How far it lies towards the next node, from 0 to 1.</param>
internal readonly record struct GridPosition(int Node, double Share);

/// <summary>
/// A copula whose density is bilinear between the nodes of a square grid, laid out as in vinecopulib's TLL family:
/// nodes at even normal scores from -3.25 to 3.25, the outermost moved to 0 and 1. The density is bounded, so it has no
/// tail dependence.
/// </summary>
internal sealed class GridCopula : Copula
{
    private const double OutermostScore = 3.25;
    private const int LeastSide = 3;
    private const int LargestSide = 200;
    private const double LargestDensity = 1e12;

    // Keeps the h-functions rising, and the log density finite, where the grid holds zeros.
    private const double DensityFloor = 1e-20;

    private readonly double[] nodes;
    private readonly double[] densities;

    // For each node of v, the integral of the density along u up to each node.
    private readonly double[] integrals;

    /// <param name="densities">At the nodes, with u running fastest.</param>
    public GridCopula(double[] densities)
    {
        nodes = Nodes((int)Math.Sqrt(densities.Length));
        this.densities = Array.ConvertAll(densities, density => Math.Max(density, DensityFloor));
        integrals = IntegrateAlongU(nodes, this.densities);
    }

    public static FamilyDescriptor Descriptor { get; } =
        new()
        {
            Family = CopulaFamily.Nonparametric,
            Name = "nonparametric",
            VinecopulibName = "TLL",
            Parameters = [],
            CustomCheck = FaultInGrid,
            Create = values => new GridCopula(values),
            IsParametric = false,
            IsFittedRotated = false,
        };

    /// <summary>The values of u, and equally of v, at which a grid of this side holds densities.</summary>
    public static double[] Nodes(int side)
    {
        var nodes = new double[side];
        for (var i = 1; i < side - 1; i++)
        {
            nodes[i] = StandardNormal.Cdf(-OutermostScore + (2 * OutermostScore * i / (side - 1)));
        }

        nodes[^1] = 1;
        return nodes;
    }

    public static GridPosition Locate(double[] nodes, double u)
    {
        var node = Math.Clamp(Piecewise.CountBelow(nodes, u) - 1, 0, nodes.Length - 2);
        return new GridPosition(node, (u - nodes[node]) / (nodes[node + 1] - nodes[node]));
    }

    public override double H(double u, double v)
    {
        var row = Locate(nodes, v);
        return IntegralUpTo(u, row) / WholeIntegral(row);
    }

    public override double InverseH(double w, double v)
    {
        var row = Locate(nodes, v);
        var target = w * WholeIntegral(row);
        var low = LastNodeNotBeyond(target, row);
        var high = low + 1;

        // Within a cell the density is linear, so its integral is a quadratic, solved in the form that does not cancel.
        var remainder = target - Interpolate(integrals, low, row);
        var density = Interpolate(densities, low, row);
        var slope = (Interpolate(densities, high, row) - density) / (nodes[high] - nodes[low]);
        var discriminant = Math.Max(0, (density * density) + (2 * slope * remainder));
        return Math.Min(nodes[high], nodes[low] + (2 * remainder / (density + Math.Sqrt(discriminant))));
    }

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters)
    {
        var values = new double[u.Values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = DensityAt(Locate(nodes, u.Values[i]), Locate(nodes, v.Values[i]));
        }

        var packed = Simd.Pack(values, padding: 1);
        return i => VectorMath.Log(packed[i]);
    }

    public override double Cdf(double u, double v)
    {
        // The midpoint rule is exact in each cell of v, where the integral along u is linear.
        var (last, share) = Locate(nodes, v);
        var sum = 0.0;
        for (var j = 0; j <= last; j++)
        {
            var part = j == last ? share : 1;
            sum += part * (nodes[j + 1] - nodes[j]) * IntegralUpTo(u, new GridPosition(j, part / 2));
        }

        return sum;
    }

    public override Copula Swapped() => new GridCopula(SwappedParameters(densities));

    public override double[] SwappedParameters(double[] parameters)
    {
        var side = nodes.Length;
        var transposed = new double[parameters.Length];
        for (var at = 0; at < transposed.Length; at++)
        {
            transposed[at] = parameters[(at % side * side) + (at / side)];
        }

        return transposed;
    }

    private static string? FaultInGrid(double[] densities)
    {
        var side = Math.Sqrt(densities.Length);
        var isSquare = side is >= LeastSide and <= LargestSide && double.IsInteger(side);
        if (isSquare && Array.TrueForAll(densities, density => density is >= 0 and <= LargestDensity))
        {
            return null;
        }

        return "a nonparametric copula needs a square grid of densities, "
            + $"with {LeastSide} to {LargestSide} on a side and none negative";
    }

    private static double[] IntegrateAlongU(double[] nodes, double[] densities)
    {
        var integrals = new double[densities.Length];
        for (var at = 0; at < densities.Length; at++)
        {
            var i = at % nodes.Length;
            if (i > 0)
            {
                var trapezoid = (nodes[i] - nodes[i - 1]) * (densities[at - 1] + densities[at]) / 2;
                integrals[at] = integrals[at - 1] + trapezoid;
            }
        }

        return integrals;
    }

    /// <summary>The node of u that starts the cell in which the integral along a row reaches a target.</summary>
    private int LastNodeNotBeyond(double target, GridPosition row)
    {
        var low = 0;
        var high = nodes.Length - 1;
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            if (Interpolate(integrals, middle, row) <= target)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>A table's value at a node of u, between two nodes of v.</summary>
    private double Interpolate(double[] table, int node, GridPosition row) =>
        double.Lerp(table[(row.Node * nodes.Length) + node], table[((row.Node + 1) * nodes.Length) + node], row.Share);

    private double DensityAt(GridPosition column, GridPosition row) =>
        double.Lerp(
            Interpolate(densities, column.Node, row),
            Interpolate(densities, column.Node + 1, row),
            column.Share
        );

    private double WholeIntegral(GridPosition row) => Interpolate(integrals, nodes.Length - 1, row);

    private double IntegralUpTo(double u, GridPosition row)
    {
        var (node, share) = Locate(nodes, u);
        var meanDensity = DensityAt(new GridPosition(node, share / 2), row);
        return Interpolate(integrals, node, row) + ((u - nodes[node]) * meanDensity);
    }
}
