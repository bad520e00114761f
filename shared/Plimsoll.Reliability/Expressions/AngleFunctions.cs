namespace Plimsoll.Reliability.Expressions;

/// <summary>The functions of angles that every formula can call.</summary>
internal static class AngleFunctions
{
    public const double FullCircle = 360;

    private const double HalfCircle = FullCircle / 2;

    /// <summary>The angle between two directions in degrees, from 0 to 180.</summary>
    public static Function Between { get; } =
        new(["a", "b"], "??", x => FromNorth(x[0] - x[1]))
        {
            Bounds = box => FromNorth(new Interval(box[0].Low - box[1].High, box[0].High - box[1].Low)),
        };

    /// <summary>The angle of the point (x, y) from the x axis in radians, from -π to π.</summary>
    public static Function Atan2 { get; } =
        new(["y", "x"], "??", x => Math.Atan2(x[0], x[1])) { Bounds = box => Atan2Over(y: box[0], x: box[1]) };

    /// <summary>The same direction, from 0 up to but not including 360.</summary>
    public static double OnCompass(double degrees)
    {
        var rest = degrees % FullCircle;
        var turned = rest < 0 ? rest + FullCircle : rest;

        // A tiny negative angle rounds up to the full circle.
        return turned == FullCircle ? 0 : turned;
    }

    /// <summary>Whether a range of angles holds a direction, after any number of turns.</summary>
    public static bool Holds(Interval angles, double direction) =>
        OnCompass(direction - angles.Low) <= angles.High - angles.Low;

    private static double FromNorth(double degrees) => Math.Abs(Math.IEEERemainder(degrees, FullCircle));

    private static Interval FromNorth(Interval angles)
    {
        var ends = Interval.Between(FromNorth(angles.Low), FromNorth(angles.High));
        return new Interval(Holds(angles, 0) ? 0 : ends.Low, Holds(angles, HalfCircle) ? HalfCircle : ends.High);
    }

    // The angle jumps on the negative x axis. Away from that, a box's extremes are at its corners.
    private static Interval Atan2Over(Interval y, Interval x)
    {
        if (y.HoldsZero && x.Low <= 0)
        {
            return new Interval(-Math.PI, Math.PI);
        }

        var below = Interval.Between(Math.Atan2(y.Low, x.Low), Math.Atan2(y.Low, x.High));
        var above = Interval.Between(Math.Atan2(y.High, x.Low), Math.Atan2(y.High, x.High));
        return below.Hull(above);
    }
}
