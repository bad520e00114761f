namespace Plimsoll.Statistics.Numerics;

/// <summary>A point of a function of one variable, and the search for its highest point.</summary>
internal readonly record struct Peak(double At, double Value)
{
    private const int MostRefinements = 40;

    // A tiny parabolic step ends the search only in a bracket of fewer than this many tolerances.
    private const double NarrowBracket = 100;

    // A parabola creeps in a bracket with one side this many times as long as the other.
    private const double LopsidedRatio = 20;

    // Where a parabola will not do, the next point lies this far along the longer side.
    private const double CutShare = 0.2;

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
            var inside = Math.Clamp(x, min, max);
            return new Peak(inside, f(inside));
        }

        var bracket = FindBracket(Probe, Math.Clamp(start, min + stride, max - stride), stride);
        for (var i = 0; i < MostRefinements && bracket.Width > 2 * tolerance; i++)
        {
            var shift = bracket.ShiftToTopOfParabola();
            if (Math.Abs(shift) < tolerance && bracket.Width < NarrowBracket * tolerance)
            {
                break;
            }

            // At a bound two of the points coincide, and there is no parabola.
            if (double.IsNaN(shift) || Math.Abs(shift) < tolerance || bracket.IsLopsided)
            {
                shift = bracket.ShiftIntoLongerSide();
            }

            bracket = bracket.NarrowedBy(Probe(bracket.Best.At + shift), isOnRight: shift > 0);
        }

        return bracket.Best;
    }

    /// <summary>Walks uphill in doubling strides until neither neighbour is higher.</summary>
    private static Bracket FindBracket(Func<double, Peak> probe, double start, double stride)
    {
        var best = probe(start);
        var left = probe(best.At - stride);
        var right = probe(best.At + stride);
        while (left.Value > best.Value || right.Value > best.Value)
        {
            stride *= 2;
            if (left.Value > right.Value || double.IsNaN(right.Value))
            {
                right = best;
                best = left;
                left = probe(best.At - stride);
            }
            else
            {
                left = best;
                best = right;
                right = probe(best.At + stride);
            }
        }

        return new Bracket(left, best, right);
    }

    /// <summary>Three points in order, of which neither outer one is higher than the middle one.</summary>
    private readonly record struct Bracket(Peak Left, Peak Best, Peak Right)
    {
        public double Width => Right.At - Left.At;

        public bool IsLopsided => Math.Max(ToLeft, ToRight) > LopsidedRatio * Math.Min(ToLeft, ToRight);

        private double ToLeft => Best.At - Left.At;

        private double ToRight => Right.At - Best.At;

        public double ShiftToTopOfParabola()
        {
            var dropLeft = Best.Value - Left.Value;
            var dropRight = Best.Value - Right.Value;
            var numerator = (ToRight * ToRight * dropLeft) - (ToLeft * ToLeft * dropRight);
            return 0.5 * numerator / ((ToRight * dropLeft) + (ToLeft * dropRight));
        }

        public double ShiftIntoLongerSide() => CutShare * (ToRight > ToLeft ? ToRight : -ToLeft);

        public Bracket NarrowedBy(Peak next, bool isOnRight)
        {
            if (next.Value > Best.Value)
            {
                return isOnRight ? new(Best, next, Right) : new(Left, next, Best);
            }

            return isOnRight ? new(Left, Best, next) : new(next, Best, Right);
        }
    }
}
