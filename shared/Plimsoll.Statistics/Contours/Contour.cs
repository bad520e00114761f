using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Contours;

/// <summary>An environmental contour: one ring of points in order, whose last joins its first.</summary>
internal sealed record Contour((double X, double Y)[] Points)
{
    /// <summary>The least probability for each sea state that the tables reach.</summary>
    public const double LeastProbability = 1e-10;

    /// <summary>A return period must be over five sea states long.</summary>
    public const double HighestProbability = 0.2;

    private const int CirclePoints = 360;

    /// <summary>The area within the ring, by the shoelace formula.</summary>
    public double Area
    {
        get
        {
            var twiceSignedArea = 0.0;
            for (var i = 0; i < Points.Length; i++)
            {
                var from = Points[i];
                var to = Points[(i + 1) % Points.Length];
                twiceSignedArea += (from.X * to.Y) - (to.X * from.Y);
            }

            return Math.Abs(twiceSignedArea) / 2;
        }
    }

    /// <summary>Draws the ring in normal scores, and maps it to the two variables.</summary>
    /// <param name="model">The joint distribution.</param>
    /// <param name="method">Which region holds the probability.</param>
    /// <param name="probability">The length of a sea state over the return period.</param>
    public static Contour Draw(ConditionalModel model, ContourMethod method, double probability)
    {
        var second = ScoreGrid.Scores.Select((_, node) => model.Second(node)).ToArray();
        var ring = method switch
        {
            ContourMethod.Hdc => new HighestDensityRegion(model.First, second, probability).Outline(),
            ContourMethod.Iform => Circle(-StandardNormal.Quantile(probability)),
            _ => Circle(Math.Sqrt(-2 * Math.Log(probability))),
        };
        return new Contour([.. ring.Select(point => ToVariables(point, model, second))]);
    }

    /// <summary>Whether a point lies within the ring, or on it.</summary>
    public bool Contains(double x, double y)
    {
        // A point is inside if an odd number of sides pass above it.
        var isInside = false;
        for (var i = 0; i < Points.Length; i++)
        {
            var a = Points[i];
            var b = Points[i == 0 ? ^1 : i - 1];
            var spansX = (a.X > x) != (b.X > x);
            if (!spansX)
            {
                continue;
            }

            var sideY = a.Y + ((x - a.X) * (b.Y - a.Y) / (b.X - a.X));
            if (y == sideY)
            {
                return true;
            }

            if (y < sideY)
            {
                isInside = !isInside;
            }
        }

        return isInside;
    }

    private static IEnumerable<ScorePoint> Circle(double radius) =>
        Enumerable
            .Range(0, CirclePoints)
            .Select(i => Math.SinCos(Math.Tau * i / CirclePoints))
            .Select(angle => new ScorePoint(radius * angle.Cos, radius * angle.Sin));

    private static (double X, double Y) ToVariables(ScorePoint point, ConditionalModel model, double[][] second)
    {
        var position = (point.First + ScoreGrid.Reach) / ScoreGrid.Stride;
        var node = Math.Min((int)position, second.Length - 2);
        var fraction = position - node;
        var x = double.Lerp(model.First[node], model.First[node + 1], fraction);
        var yAtNode = Piecewise.Linear(ScoreGrid.Scores, second[node], point.Second);
        var yAtNextNode = Piecewise.Linear(ScoreGrid.Scores, second[node + 1], point.Second);
        return (x, Math.Max(model.Floor, double.Lerp(yAtNode, yAtNextNode, fraction)));
    }
}
