using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// The reliability index β of one way to fail, in eight sea states at once: the distance to the design point, corrected
/// for the mean curvature there (after Breitung 1984) and for a second point on the opposite side. Φ(-β) is the
/// probability of failure in one step. Each sea gets its own design point, so a capacity may depend on the direction.
/// </summary>
internal sealed class ModeSolver
{
    // The first gradient is taken from this far out, where a margin that is flat at the median has begun to move.
    private const double WideStep = 4;
    private const double LocalStep = 1;

    // The search ends when the line and the gradient at its root agree to this cosine.
    private const double Aligned = 0.96;
    private const int MostRounds = 4;

    // Curvature may lower the probability by at most √this for each further variable.
    private const double MostSharpening = 6;
    private const double LeastCurvatureDistance = 0.8;

    // A margin that no single variable moves is tried along this many diagonals, this far out.
    private const int MostDiagonals = 8;
    private const double DiagonalDistance = 7;

    private const double Tiny = 1e-280;

    private readonly ModeMargin margin;
    private readonly LineRoot line;
    private readonly Lanes[] scores;
    private readonly Lanes[] fall;
    private readonly Lanes[] isTwoSided;

    public ModeSolver(ModeMargin margin)
    {
        this.margin = margin;
        line = new LineRoot(margin);
        scores = new Lanes[margin.Dimension];
        fall = new Lanes[margin.Dimension];
        isTwoSided = new Lanes[margin.Dimension];
        Direction = new Lanes[margin.Dimension];
    }

    /// <summary>After a solution, the unit vector of scores towards failure.</summary>
    public Lanes[] Direction { get; }

    /// <summary>After a solution, the margin with every variable at its median.</summary>
    public Lanes MedianMargin { get; private set; }

    /// <summary>After a solution, what the curvature added to the index.</summary>
    public Lanes Correction { get; private set; }

    /// <summary>After a solution, by about how much that margin changes from sea to sea for each unit of β.</summary>
    public Lanes Slope { get; private set; }

    /// <summary>The margin in each of the sea states, with every variable at its median.</summary>
    public Lanes MarginAtMedian(Lanes[] sea)
    {
        margin.SetSea(sea);
        Array.Clear(scores);
        return margin.At(scores);
    }

    /// <summary>
    /// The index in each of the sea states, which are given by slot. With no random variable, the margin.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Solve(Lanes[] sea)
    {
        var median = MarginAtMedian(sea);
        MedianMargin = median;
        if (scores.Length == 0)
        {
            return median;
        }

        var hasTwoSides = AimFromAfar(median);
        var index = line.Find(Direction, median);
        Correction = Lanes.Zero;
        if (scores.Length > 1)
        {
            index = Improve(index, median);
        }

        return Lane.Any(hasTwoSides) ? AddOppositeSide(index, median, hasTwoSides) : index;
    }

    /// <summary>
    /// The distance to failure along the direction of an earlier solution, in seas that are like its own.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes SolveAlong(Lanes[] sea, Lanes[] direction)
    {
        MedianMargin = MarginAtMedian(sea);
        direction.CopyTo(Direction, 0);
        return line.Find(Direction, MedianMargin);
    }

    /// <returns>The lanes in which some variable brings failure nearer on both its sides.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes AimFromAfar(Lanes median)
    {
        var hasTwoSides = Lanes.Zero;
        var isSafe = Lane.Above(median, 0);
        for (var axis = 0; axis < scores.Length; axis++)
        {
            var (above, below) = Straddle(axis, WideStep);
            isTwoSided[axis] = isSafe & Lane.Below(above, median) & Lane.Below(below, median);
            hasTwoSides |= isTwoSided[axis];

            // From a safe origin the worse side counts, and from a failed one the better.
            var toFailure = Lane.Where(Lane.Below(below, above), below - median, median - above);
            var fromSafety = Lane.Where(Lane.Below(below, above), median - above, below - median);
            Direction[axis] = Lane.Where(isSafe, toFailure, fromSafety);
        }

        var length = Normalise(Direction);
        Slope = length / WideStep;
        var isFlat = Lane.Below(length, Tiny);
        if (Lane.Any(isFlat))
        {
            AimAlongDiagonals(median, isFlat);
        }

        return hasTwoSides;
    }

    private void AimAlongDiagonals(Lanes median, Lanes isFlat)
    {
        var side = 1 / Math.Sqrt(scores.Length);
        var lowest = Lane.All(double.PositiveInfinity);
        var sense = Lane.Where(Lane.Above(median, 0), Lanes.One, -Lanes.One);
        var count = scores.Length > 3 ? MostDiagonals : 1 << scores.Length;
        for (var diagonal = 0; diagonal < count; diagonal++)
        {
            for (var axis = 0; axis < scores.Length; axis++)
            {
                var isDownwards = ((diagonal >> (axis % 3)) & 1) == 1;
                fall[axis] = Lane.All(isDownwards ? -side : side);
                scores[axis] = DiagonalDistance * sense * fall[axis];
            }

            var value = sense * margin.At(scores);
            var isBetter = isFlat & Lane.Below(value, lowest);
            lowest = Lane.Min(value, lowest);
            for (var axis = 0; axis < scores.Length; axis++)
            {
                Direction[axis] = Lane.Where(isBetter, fall[axis], Direction[axis]);
            }
        }
    }

    // Turns the line towards the gradient at its root until they agree.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Improve(Lanes distance, Lanes median)
    {
        var index = distance;
        var nearest = Lane.All(double.PositiveInfinity);

        // A first line that is badly aimed may miss a failure that is within reach.
        var isOpen = Lane.Below(Vector512.Abs(distance), 1.5 * LineRoot.Reach);
        for (var round = 0; round < MostRounds && Lane.Any(isOpen); round++)
        {
            var along = Lane.Clamp(distance, -LineRoot.Reach, LineRoot.Reach);
            var (cosine, curvature, slope) = Survey(along);
            var isSmooth = Lane.Above(slope, Tiny) & Lane.Below(slope, -ModeMargin.Undefined * 1e-10);
            isSmooth &= Lane.Above(cosine, 0);
            var isAligned = isSmooth & Lane.Above(cosine, Aligned);
            var shift = isAligned & CurvatureShift(distance, curvature);
            var found = Lane.Where(isAligned, distance * cosine, distance) + shift;
            Correction = Lane.Where(isOpen, shift, Correction);
            var isNearer = isOpen & Lane.Below(Vector512.Abs(distance), nearest);
            nearest = Lane.Where(isNearer, Vector512.Abs(distance), nearest);
            index = Lane.Where(isNearer | (isOpen & isAligned & Lane.Below(found, index)), found, index);
            Slope = Lane.Where(isNearer & isSmooth, Lane.Min(Slope, slope), Slope);

            isOpen &= isSmooth & ~isAligned;
            for (var axis = 0; axis < scores.Length; axis++)
            {
                Direction[axis] += (isOpen | isAligned) & (1.5 * fall[axis]);
            }

            Normalise(Direction);
            if (Lane.Any(isOpen) && round + 1 < MostRounds)
            {
                distance = line.Find(Direction, median);
            }
        }

        return index;
    }

    /// <summary>Leaves the unit vector of steepest fall at a point of the line in <see cref="fall"/>.</summary>
    /// <returns>Its cosine with the line, the sum of the curvatures across the line, and the steepness.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Lanes Cosine, Lanes Curvature, Lanes Slope) Survey(Lanes distance)
    {
        MoveTo(distance + Lane.All(LocalStep));
        var bends = -margin.At(scores);
        MoveTo(distance - Lane.All(LocalStep));
        bends -= margin.At(scores);
        MoveTo(distance);
        bends -= 2 * (scores.Length - 1) * margin.At(scores);
        for (var axis = 0; axis < scores.Length; axis++)
        {
            var (above, below) = Straddle(axis, LocalStep);
            fall[axis] = (below - above) / (2 * LocalStep);
            bends += above + below;
        }

        var slope = Normalise(fall);
        var cosine = Lanes.Zero;
        for (var axis = 0; axis < scores.Length; axis++)
        {
            cosine += fall[axis] * Direction[axis];
        }

        return (cosine, bends / (LocalStep * LocalStep * Lane.Max(slope, Lane.All(Tiny))), slope);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes CurvatureShift(Lanes distance, Lanes curvature)
    {
        var across = scores.Length - 1;
        var sense = Lane.Where(Lane.Above(distance, 0), Lanes.One, -Lanes.One);
        var reach = sense * Lane.Max(Vector512.Abs(distance), Lane.All(LeastCurvatureDistance));
        var sharpening = Lane.Min(Lanes.One + (reach * curvature / across), Lane.All(MostSharpening));

        // At its flattest the boundary is a sphere about the origin, where the formula would give infinity.
        var ofSphere = Lanes.One / (Lanes.One + (reach * reach));
        return across * Vector512.Log(Lane.Max(sharpening, ofSphere)) / (2 * reach);
    }

    private Lanes AddOppositeSide(Lanes index, Lanes median, Lanes hasTwoSides)
    {
        for (var axis = 0; axis < scores.Length; axis++)
        {
            fall[axis] = Lane.Where(isTwoSided[axis], -Direction[axis], Direction[axis]);
        }

        // Where the two-sided variables matter little, the mirrored line meets the same failure again.
        var apart = Lanes.Zero;
        for (var axis = 0; axis < scores.Length; axis++)
        {
            apart += isTwoSided[axis] & (Direction[axis] * Direction[axis]);
        }

        // The other side is taken to be curved as this one is.
        var opposite = line.Find(fall, median) + (index - line.Find(Direction, median));
        var counts = Lane.Clamp(4 * apart, 0, 1);
        var both = Lane.Min(Lane.NormalTail(index) + (counts * Lane.NormalTail(opposite)), Lane.All(0.999));
        var matters = hasTwoSides & Lane.Below(Lane.Min(index, opposite), LineRoot.Reach);
        return Lane.Where(matters, Lane.Min(index, Lane.IndexOf(both)), index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Lanes Above, Lanes Below) Straddle(int axis, double step)
    {
        var centre = scores[axis];
        scores[axis] = centre + Lane.All(step);
        var above = margin.At(scores);
        scores[axis] = centre - Lane.All(step);
        var below = margin.At(scores);
        scores[axis] = centre;
        return (above, below);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MoveTo(Lanes distance)
    {
        for (var axis = 0; axis < scores.Length; axis++)
        {
            scores[axis] = distance * Direction[axis];
        }
    }

    /// <returns>The length that the vector had.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Normalise(Lanes[] vector)
    {
        var squares = Lanes.Zero;
        foreach (var component in vector)
        {
            squares += component * component;
        }

        var length = Vector512.Sqrt(squares);
        var inverse = Lanes.One / Lane.Max(length, Lane.All(Tiny));
        foreach (ref var component in vector.AsSpan())
        {
            component *= inverse;
        }

        return length;
    }
}
