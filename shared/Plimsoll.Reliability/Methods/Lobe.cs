using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// One component of a <see cref="NormalMixture"/>: a normal law with two spreads, which are few enough parameters to
/// fit in a hundred dimensions.
/// </summary>
/// <param name="Mean">Its mean. If that is the origin, the first axis stands for its direction.</param>
/// <param name="Along">The standard deviation along the direction of the mean.</param>
/// <param name="Across">The standard deviation in every direction across it.</param>
internal sealed record Lobe(double[] Mean, double Along = 1, double Across = 1)
{
    // A refit counts the lobe as it was as this many points, and one more for every four dimensions.
    private const double PriorPoints = 3;
    private const double DimensionsPerPriorPoint = 4;

    // A narrower lobe would give rare, huge weights.
    private const double NarrowestAlong = 0.45;
    private const double NarrowestAcross = 0.1;

    private readonly double length = Math.Sqrt(Simd.Dot(Mean, Mean));

    /// <summary>The standard normal law itself.</summary>
    public static Lobe Standard(int dimension) => new(new double[dimension]);

    /// <summary>ln of its density over the standard normal one, at a point whose squared length is given.</summary>
    public double LogRatio(double[] z, double squaredLength)
    {
        var depth = Depth(z);
        var squareAlong = Math.Pow((depth - length) / Along, 2);
        var squareAcross = (squaredLength - (depth * depth)) / (Across * Across);
        var exponent = (squaredLength - squareAlong - squareAcross) / 2;
        return exponent - Math.Log(Along) - ((z.Length - 1) * Math.Log(Across));
    }

    /// <summary>Turns standard normal numbers, in place, into a draw from the lobe.</summary>
    public void Transform(double[] z)
    {
        var extraDepth = (Along - Across) * Depth(z);
        for (var j = 0; j < z.Length; j++)
        {
            var firstAxis = j == 0 ? 1 : 0;
            var direction = length > 0 ? Mean[j] / length : firstAxis;
            z[j] = (Across * z[j]) + Mean[j] + (extraDepth * direction);
        }
    }

    /// <summary>The lobe that fits some points, drawn towards this one's mean and towards unit spreads.</summary>
    /// <param name="points">The weighted points to fit, in normal scores.</param>
    /// <param name="counts">How many unweighted points each of them is worth to this lobe.</param>
    public Lobe RefittedTo(List<WeightedPoint> points, double[] counts)
    {
        var priorCount = PriorPoints + (Mean.Length / DimensionsPerPriorPoint);
        var totalCount = priorCount + counts.Sum();
        var mean = Array.ConvertAll(Mean, x => x * priorCount / totalCount);
        for (var i = 0; i < points.Count; i++)
        {
            Simd.AddScaled(mean, counts[i] / totalCount, points[i].Scores);
        }

        var moved = new Lobe(mean);
        var meanDepth = moved.Depth(mean);
        var dimensionsAcross = Math.Max(1, Mean.Length - 1);
        var squaresAlong = priorCount;
        var squaresAcross = priorCount * dimensionsAcross;
        for (var i = 0; i < points.Count; i++)
        {
            var point = points[i].Scores;
            var depth = moved.Depth(point);
            squaresAlong += counts[i] * Math.Pow(depth - meanDepth, 2);
            squaresAcross += counts[i] * (Simd.Dot(point, point) - (depth * depth));
        }

        var along = Math.Sqrt(squaresAlong / totalCount);
        var across = Math.Sqrt(squaresAcross / totalCount / dimensionsAcross);
        return new Lobe(mean, Math.Max(NarrowestAlong, along), Math.Max(NarrowestAcross, across));
    }

    // The coordinate of a point along the mean's direction.
    private double Depth(double[] z) => length > 0 ? Simd.Dot(Mean, z) / length : z[0];
}
