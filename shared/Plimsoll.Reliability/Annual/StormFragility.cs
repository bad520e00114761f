using System.Runtime.CompilerServices;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Annual;

/// <summary>
/// How each storm threatens one mode along one of its directions. The lasting variables count through one normal
/// score, their weakness along that direction, so that thousands of storms are judged without the formula.
/// </summary>
internal sealed class StormFragility
{
    /// <summary>Stands for infinity, which would give NaN when multiplied by 0.</summary>
    public const double CertainHazard = 1e9;

    // The steps of a storm that are judged, from the worst down: the first few alone, and then one for each group.
    private static readonly int[] GroupsWithScatter = [1, 1, 1, 2, 3, 5];
    private static readonly int[] GroupsWithOneScore = [1];

    // A part of a direction that is smaller than this changes nothing.
    private const double NegligiblePart = 1e-3;

    // Below the first a hazard and its probability agree to five digits. Above the second the probability rounds to 1.
    private const double SmallHazard = 1e-5;
    private const double OverwhelmingHazard = 40;

    // The weakness is integrated in cells of this width.
    private const double WeaknessStep = 0.125;

    // The steps that can fail along this direction, storm by storm.
    private readonly int[] ends;
    private readonly double[] repeats;

    // With scatter each step has its place among the curves, and without it each storm fails from one weakness.
    private readonly FailureCurves? curves;
    private readonly int[] cells = [];
    private readonly double[] thresholds = [];

    private StormFragility(WayToFail mode, StormSteps storms, FailureDirections found, int index, RandomStream random)
    {
        var direction = found.Directions[index];
        var lasting = PartOf(direction, ..mode.LastingDimension);
        var scatter = PartOf(direction, mode.LastingDimension..);
        Direction = mode.ToShared(direction);
        Weakness = lasting is null ? null : mode.ToShared(lasting);
        Scatter = scatter is null ? null : mode.ToShared(scatter);

        var steps = new List<int>();
        var nearestByStorm = new double[storms.Count];
        ends = new int[storms.Count];
        IsUndefined = new bool[storms.Count];
        WorstSteps = new int[storms.Count];
        for (var storm = 0; storm < storms.Count; storm++)
        {
            ref var nearest = ref nearestByStorm[storm];
            nearest = double.PositiveInfinity;
            for (var step = storms.StartOf(storm); step < storms.Ends[storm]; step++)
            {
                var distance = found.Distances[step];
                if (found.Nearest[step] != index || double.IsPositiveInfinity(distance))
                {
                    continue;
                }

                steps.Add(step);
                if (distance < nearest)
                {
                    nearest = distance;
                    IsUndefined[storm] = found.IsUndefined[step];
                    WorstSteps[storm] = storms.Origins[step];
                }
            }

            ends[storm] = steps.Count;
        }

        repeats = [.. steps.Select(step => storms.Repeats[step])];
        double[] distances = [.. steps.Select(step => found.Distances[step])];

        // If the weakness and the scatter are all the scores that there are, no solver need correct them.
        var planeDimension = (lasting is null ? 0 : 1) + (scatter is null ? 0 : 1);
        var isExact = mode.Dimension == planeDimension && found.Directions.Count == 1;
        var guides = new GuideSteps(mode, storms.Seas.Pick(steps), distances, isExact ? null : random);
        if (scatter is null)
        {
            thresholds = Array.ConvertAll(nearestByStorm, guides.IndexAt);
            return;
        }

        curves = new FailureCurves(mode, guides, lasting, scatter);
        cells = Array.ConvertAll(distances, curves.CellOf);
    }

    /// <summary>Its direction, in the space that the structure's modes share.</summary>
    public double[] Direction { get; }

    /// <summary>The lasting part of that as a unit vector; null if it has none.</summary>
    public double[]? Weakness { get; }

    /// <summary>The part that is drawn in each step, as a unit vector; null if it has none.</summary>
    public double[]? Scatter { get; }

    /// <summary>For each storm, whether its likeliest failure is a formula leaving its domain.</summary>
    public bool[] IsUndefined { get; }

    /// <summary>For each storm that can fail it, which of the steps that were offered is the likeliest to.</summary>
    public int[] WorstSteps { get; }

    /// <summary>The fragilities of a mode, one for each direction in which some storm can fail it.</summary>
    /// <param name="mode">The way to fail.</param>
    /// <param name="storms">The steps of each storm that may matter to it.</param>
    /// <param name="rates">How often they come, which says where to look.</param>
    /// <param name="harshPoints">Scores that lower the margin, by which the steps are ranked.</param>
    /// <param name="random">The source of samples.</param>
    public static List<StormFragility> Of(
        WayToFail mode,
        StormSteps storms,
        StormRates rates,
        HarshPoints harshPoints,
        RandomStream random
    )
    {
        var hasOneWay = !mode.HasScatter && mode.Dimension <= 1 && harshPoints.Points.Count == 1;
        var judged = storms.Thinned(
            harshPoints.Margins(storms.Seas),
            hasOneWay ? GroupsWithOneScore : GroupsWithScatter,
            random
        );
        var found = new FailureDirections(mode, judged, rates, harshPoints.Points[0], random);
        var used = found.Nearest.Where((_, step) => found.Distances[step] < double.PositiveInfinity).Distinct().Order();
        return [.. used.Select(index => new StormFragility(mode, judged, found, index, random))];
    }

    /// <summary>The probability of failure that goes with a hazard.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double FailureOf(double hazard) =>
        hazard switch
        {
            < SmallHazard => hazard,
            > OverwhelmingHazard => 1,
            _ => 1 - Math.Exp(-hazard),
        };

    /// <summary>For a run of storms, -ln of the probability that the mode survives each, given its weakness.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Hazards(double weakness, int firstStorm, Span<double> hazards)
    {
        if (curves is null)
        {
            for (var i = 0; i < hazards.Length; i++)
            {
                hazards[i] = weakness >= thresholds[firstStorm + i] ? CertainHazard : 0;
            }

            return;
        }

        var byCell = curves.HazardsAt(weakness);
        var step = firstStorm == 0 ? 0 : ends[firstStorm - 1];
        for (var i = 0; i < hazards.Length; i++)
        {
            var hazard = 0.0;
            for (var end = ends[firstStorm + i]; step < end; step++)
            {
                hazard += repeats[step] * byCell[cells[step]];
            }

            hazards[i] = hazard;
        }
    }

    /// <summary>The annual rate of the storms that fail the mode in the mean climate, given its weakness.</summary>
    /// <param name="weakness">The score of the lasting variables.</param>
    /// <param name="rates">The storms that may come.</param>
    /// <param name="hazards">Working memory, with a place for each of those storms.</param>
    public double FailingRate(double weakness, StormRates rates, double[] hazards)
    {
        Hazards(weakness, rates.First, hazards);
        var rate = 0.0;
        for (var storm = 0; storm < hazards.Length; storm++)
        {
            rate += rates.Means[storm] * FailureOf(hazards[storm]);
        }

        return rate;
    }

    /// <summary>For a run of storms, the probability that each alone fails the mode.</summary>
    public double[] Failures(int firstStorm, int count)
    {
        if (curves is null)
        {
            return Array.ConvertAll(thresholds[firstStorm..(firstStorm + count)], threshold =>
                StandardNormal.Cdf(-threshold)
            );
        }

        var failures = new double[count];
        var hazards = new double[count];
        for (var weakness = -FailureDirections.Reach; weakness < FailureDirections.Reach; weakness += WeaknessStep)
        {
            Hazards(weakness + (WeaknessStep / 2), firstStorm, hazards);
            var mass = StandardNormal.Mass(weakness, weakness + WeaknessStep);
            for (var i = 0; i < count; i++)
            {
                failures[i] += mass * FailureOf(hazards[i]);
            }
        }

        return failures;
    }

    // A unit vector with only some coordinates of a direction; null if they are negligible.
    private static double[]? PartOf(double[] direction, Range coordinates)
    {
        var part = new double[direction.Length];
        direction.AsSpan(coordinates).CopyTo(part.AsSpan(coordinates));
        return Simd.Dot(part, part) > NegligiblePart * NegligiblePart ? DesignPoint.Unit(part) : null;
    }
}
