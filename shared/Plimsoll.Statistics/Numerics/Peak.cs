namespace Plimsoll.Statistics.Numerics;

/// <summary>Where a function of one variable is largest, and its value there.</summary>
internal readonly record struct Peak(double At, double Value)
{
    /// <summary>
    /// Climbs from <paramref name="start"/> to a local maximum within [min, max]: strides until it is bracketed,
    /// then closes in by parabolas. A good start costs about six evaluations.
    /// </summary>
    public static Peak Climb(
        Func<double, double> f,
        double start,
        double stride,
        double min,
        double max,
        double tolerance
    )
    {
        Peak Probe(double x)
        {
            x = Math.Clamp(x, min, max);
            return new Peak(x, f(x));
        }

        var best = Probe(Math.Clamp(start, min + stride, max - stride));
        var left = Probe(best.At - stride);
        var right = Probe(best.At + stride);
        while (left.Value > best.Value || right.Value > best.Value)
        {
            stride *= 2;
            (left, best, right) =
                left.Value > right.Value || double.IsNaN(right.Value)
                    ? (Probe(left.At - stride), left, best)
                    : (best, right, Probe(right.At + stride));
        }

        for (var i = 0; i < 40 && right.At - left.At > 2 * tolerance; i++)
        {
            var toLeft = best.At - left.At;
            var toRight = right.At - best.At;
            var dropLeft = best.Value - left.Value;
            var dropRight = best.Value - right.Value;
            var shift =
                0.5
                * ((toRight * toRight * dropLeft) - (toLeft * toLeft * dropRight))
                / ((toRight * dropLeft) + (toLeft * dropRight));
            if (Math.Abs(shift) < tolerance && right.At - left.At < 100 * tolerance)
            {
                break;
            }

            // A parabola through a lopsided bracket creeps, and at a bound there is none: cut the longer side instead.
            if (!(Math.Abs(shift) >= tolerance) || Math.Max(toLeft, toRight) > 20 * Math.Min(toLeft, toRight))
            {
                shift = 0.2 * (toRight > toLeft ? toRight : -toLeft);
            }

            var next = Probe(best.At + shift);
            (left, best, right) = (next.Value > best.Value, shift > 0) switch
            {
                (true, true) => (best, next, right),
                (true, false) => (left, next, best),
                (false, true) => (left, best, next),
                (false, false) => (next, best, right),
            };
        }

        return best;
    }
}
