using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Contours;

internal enum ContourMethod
{
    /// <summary>Each tangent half-plane holds the probability (Winterstein and others 1993).</summary>
    Iform,

    /// <summary>All outside a circle of normal scores does (Chai and Leira 2018).</summary>
    Isorm,

    /// <summary>All outside the smallest region does (Haselsteiner and others 2017).</summary>
    Hdc,
}

/// <summary>An environmental contour: one ring of points in order, whose last joins its first.</summary>
internal sealed record Contour((double X, double Y)[] Points)
{
    /// <summary>The least probability for each sea state that the tables reach.</summary>
    public const double LeastProbability = 1e-10;

    private const int CirclePoints = 360;

    public double Area => Math.Abs(Sides().Sum(side => (side.From.X * side.To.Y) - (side.To.X * side.From.Y))) / 2;

    /// <param name="model">The joint distribution.</param>
    /// <param name="method">The method.</param>
    /// <param name="probability">The length of a sea state over the return period.</param>
    public static Contour Of(ConditionalModel model, ContourMethod method, double probability)
    {
        var second = ConditionalModel.Scores.Select((_, node) => model.Second(node)).ToArray();
        var scores =
            method == ContourMethod.Hdc
                ? DensityRing(model.First, second, probability)
                : Circle(
                    method == ContourMethod.Iform
                        ? -StandardNormal.Quantile(probability)
                        : Math.Sqrt(-2 * Math.Log(probability))
                );
        return new([
            .. scores.Select(point =>
            {
                var place = (point.First + ConditionalModel.Reach) / ConditionalModel.Stride;
                var node = Math.Min((int)place, second.Length - 2);
                double Along(double[] table) => Piecewise.Linear(ConditionalModel.Scores, table, point.Second);
                return (
                    double.Lerp(model.First[node], model.First[node + 1], place - node),
                    Math.Max(model.Floor, double.Lerp(Along(second[node]), Along(second[node + 1]), place - node))
                );
            }),
        ]);
    }

    /// <summary>Whether a point lies within the ring, or on it.</summary>
    public bool Holds(double x, double y)
    {
        var inside = false;
        for (int i = 0, j = Points.Length - 1; i < Points.Length; j = i++)
        {
            var a = Points[i];
            var b = Points[j];
            if (a.X > x != b.X > x)
            {
                var edge = a.Y + ((x - a.X) * (b.Y - a.Y) / (b.X - a.X));
                inside ^= y < edge;
                if (y == edge)
                {
                    return true;
                }
            }
        }

        return inside;
    }

    private static IEnumerable<(double First, double Second)> Circle(double radius) =>
        Enumerable
            .Range(0, CirclePoints)
            .Select(i => Math.SinCos(Math.Tau * i / CirclePoints))
            .Select(angle => (radius * angle.Cos, radius * angle.Sin));

    // The outer edge of the region above the density that leaves the probability outside. A hole or a gap in it is closed over.
    private static IEnumerable<(double First, double Second)> DensityRing(
        double[] first,
        double[][] second,
        double probability
    )
    {
        var z = ConditionalModel.Scores;
        static double Slope(double[] table, int i) =>
            Math.Max(1e-12, (table[Math.Min(i + 1, table.Length - 1)] - table[Math.Max(i - 1, 0)]) / 2);
        double LogMass(int i, int j) =>
            (-((z[i] * z[i]) + (z[j] * z[j])) / 2)
            + Math.Log(ConditionalModel.Stride * ConditionalModel.Stride / Math.Tau);

        // A margin's table is flat at a calm and where it ends, which is no true density. Slopes are held above a share of the middle one.
        var leastSlope = Slope(first, z.Length / 2) / 50;
        var logDensity = z.Select(
                (_, i) =>
                    z.Select(
                            (_, j) =>
                                LogMass(i, j) - Math.Log(Math.Max(leastSlope, Slope(first, i)) * Slope(second[i], j))
                        )
                        .ToArray()
            )
            .ToArray();
        var (sorted, order) = Ranks.Sort([.. logDensity.SelectMany(row => row)]);
        var count = 0;
        var outside = 0.0;
        for (; outside < probability; count++)
        {
            outside += Math.Exp(LogMass(order[count] / z.Length, order[count] % z.Length));
        }

        var level = sorted[count];
        double Crossing(double[] along, int inside, int step) =>
            z[inside]
            + (
                inside + step is var next && next >= 0 && next < z.Length
                    ? step * ConditionalModel.Stride * (along[inside] - level) / (along[inside] - along[next])
                    : 0
            );

        var ridge = Array.ConvertAll(logDensity, row => row.Max());
        var rows = Enumerable.Range(0, z.Length).Where(i => ridge[i] >= level).ToList();
        (double, double) Tip(int row, int step) =>
            (Crossing(ridge, row, step), z[Array.IndexOf(logDensity[row], ridge[row])]);
        return
        [
            Tip(rows[0], -1),
            .. rows.Select(i =>
                (z[i], Crossing(logDensity[i], Array.FindIndex(logDensity[i], density => density >= level), -1))
            ),
            Tip(rows[^1], 1),
            .. Enumerable
                .Reverse(rows)
                .Select(i =>
                    (z[i], Crossing(logDensity[i], Array.FindLastIndex(logDensity[i], density => density >= level), 1))
                ),
        ];
    }

    private IEnumerable<((double X, double Y) From, (double X, double Y) To)> Sides() =>
        Points.Zip([.. Points[1..], Points[0]]);
}
