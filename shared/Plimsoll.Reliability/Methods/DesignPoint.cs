using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// A likeliest way to fail: a unit direction in the space of scores, and the distance β to failure along it.
/// </summary>
internal sealed record DesignPoint(double[] Direction, double Distance)
{
    // Directions less than 14° apart stand for the same way to fail.
    private const double SameWayCosine = 0.97;

    /// <summary>The unit vector along <paramref name="vector"/>, or null if it has no direction.</summary>
    public static double[]? Unit(double[] vector)
    {
        var length = Math.Sqrt(Simd.Dot(vector, vector));
        return length is > 0 and < double.PositiveInfinity ? Array.ConvertAll(vector, x => x / length) : null;
    }

    /// <summary>The unit vector along one axis.</summary>
    public static double[] Axis(int dimension, int axis)
    {
        var direction = new double[dimension];
        direction[axis] = 1;
        return direction;
    }

    /// <summary>The points in their order, without those that point nearly the same way as an earlier one.</summary>
    public static List<DesignPoint> Distinct(IEnumerable<DesignPoint> points)
    {
        var distinct = new List<DesignPoint>();
        foreach (var point in points)
        {
            if (distinct.TrueForAll(other => Simd.Dot(other.Direction, point.Direction) < SameWayCosine))
            {
                distinct.Add(point);
            }
        }

        return distinct;
    }

    /// <summary>The scores at a distance from the origin along the direction.</summary>
    public double[] ScoresAt(double distance) => Array.ConvertAll(Direction, x => x * distance);

    /// <summary>
    /// Turns a point, in place, so that its first coordinate runs along the direction and the others across it.
    /// </summary>
    public void Orient(Span<double> point)
    {
        // A Householder reflection, taken about the side that does not cancel.
        var sign = Direction[0] >= 0 ? 1 : -1;
        point[0] *= -sign;
        var projection = (Simd.Dot(Direction, point) + (sign * point[0])) / (1 + Math.Abs(Direction[0]));
        point[0] -= projection * sign;
        for (var j = 0; j < point.Length; j++)
        {
            point[j] -= projection * Direction[j];
        }
    }
}
