using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Methods;

/// <summary>A likeliest way to fail: a unit direction in the space of scores, and the distance β to failure along it.</summary>
internal sealed record DesignPoint(double[] Direction, double Distance)
{
    /// <summary>The unit vector along <paramref name="vector"/>, or null if it has no direction.</summary>
    public static double[]? Unit(double[] vector)
    {
        var length = Math.Sqrt(Simd.Dot(vector, vector));
        return length is > 0 and < double.PositiveInfinity ? Array.ConvertAll(vector, x => x / length) : null;
    }

    public static double[] Axis(int dimension, int axis, double sign = 1)
    {
        var direction = new double[dimension];
        direction[axis] = sign;
        return direction;
    }

    /// <summary>The points in their order, without those that point nearly the same way as an earlier one.</summary>
    public static List<DesignPoint> Distinct(IEnumerable<DesignPoint> points)
    {
        var kept = new List<DesignPoint>();
        foreach (var point in points)
        {
            if (kept.TrueForAll(other => Simd.Dot(other.Direction, point.Direction) < 0.97))
            {
                kept.Add(point);
            }
        }

        return kept;
    }

    /// <summary>Turns a point, in place, so that its first coordinate runs along the direction and the others across it.</summary>
    public void Orient(Span<double> point)
    {
        // A Householder reflection, taken about the side that does not cancel.
        var sign = Direction[0] >= 0 ? 1 : -1;
        point[0] *= -sign;
        var pull = (Simd.Dot(Direction, point) + (sign * point[0])) / (1 + Math.Abs(Direction[0]));
        point[0] -= pull * sign;
        for (var j = 0; j < point.Length; j++)
        {
            point[j] -= pull * Direction[j];
        }
    }
}
