using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Structures;

/// <summary>
/// Follows a fixed sample of a structure's lasting variables through observed seas. With many of them, a plain sample
/// would seldom hold a weak part, so it is made dense along each limit state's way to failure.
/// </summary>
internal sealed class TrackedCapacities(Structure structure, ulong seed)
{
    // With per-step variables each capacity costs a line, and gives a smoother answer, so fewer are taken.
    private const int CapacitiesWithScatter = 512;
    private const int CapacitiesWithoutScatter = 4096;
    private const int FewestAroundACentre = 32;
    private const int MostDirections = 64;

    // The share of a sample with directions that stays around the medians.
    private const double CentralShare = 0.25;

    // A wide sample resolves the weak capacities that fail first. Its variables share this much extra variance.
    private const double ExtraVariance = 2;

    // The step in a score over which a margin's slope is taken.
    private const double SlopeStep = 1;

    // The centres along each direction. Together they reach probabilities from 0.1 to 1e-12.
    private static readonly double[] Distances = [3, 5];

    private readonly Batch batch = structure.NewBatch();
    private double[][]? directions;
    private double[] weights = [];

    public Exposure AddStep(Exposure exposure, ExposedSea[] seas, RandomStream random)
    {
        if (exposure is { Failed: [], Directions: [] } && structure.LastingDimension > 1)
        {
            exposure = exposure with { Directions = WaysToFail(seas[0]) };
        }

        Draw(exposure.Directions);
        var isOfThisSample = exposure.Failed.Length == weights.Length;
        if (!isOfThisSample)
        {
            exposure = exposure with { Largest = Math.Max(exposure.Largest, Math.Min(exposure.Sampled, exposure.Sum)) };
        }

        var failed = isOfThisSample ? [.. exposure.Failed] : new double[weights.Length];
        foreach (var sea in seas)
        {
            AddSea(failed, sea, random);
        }

        return exposure with
        {
            Failed = failed,
            Sampled = Simd.Dot(weights, failed),
        };
    }

    private void AddSea(double[] failed, ExposedSea sea, RandomStream random)
    {
        structure.SetEnvironment(batch, sea.Values);
        var failsInStep = new StepFailure(structure, batch, weights.Length, HintsIn(sea, random), random).Evaluate();
        for (var k = 0; k < failed.Length; k++)
        {
            var p = failsInStep[k];
            if (p is > 0 and < 1 && sea.Steps != 1)
            {
                p = -NearZero.Expm1(sea.Steps * NearZero.Log1p(-p));
            }

            failed[k] += p * (1 - failed[k]);
        }
    }

    // Along which of several per-step variables the structure fails in a sea.
    private List<DesignPoint> HintsIn(ExposedSea sea, RandomStream random)
    {
        if (structure.PerStep.Sum(input => input.Slots.Length) < 2)
        {
            return [];
        }

        var problem = structure.InSea(sea.Values);
        return DesignPointSearch.Find(problem, random, hints: null);
    }

    /// <summary>For each limit state, the direction of the lasting scores in which its margin falls fastest.</summary>
    private double[][] WaysToFail(ExposedSea sea)
    {
        var dimension = structure.LastingDimension;
        var problem = structure.InSea(sea.Values);
        var points = problem.NewPoints(2 * dimension);
        for (var axis = 0; axis < dimension; axis++)
        {
            points[axis][2 * axis] = -SlopeStep;
            points[axis][(2 * axis) + 1] = SlopeStep;
        }

        var ways = new List<DesignPoint>();
        var margins = new double[2 * dimension];
        for (var mode = 0; mode < problem.Modes; mode++)
        {
            problem.Evaluate(points, margins, mode);
            double[] descent = [.. margins.Chunk(2).Select(pair => pair[0] - pair[1])];
            var waysOfMode = DesignPoint.Unit(descent) is { } way ? [way] : WeakSidesOf(structure.LimitStates[mode]);
            ways.AddRange(waysOfMode.Select(direction => new DesignPoint(direction, 0)));
        }

        return [.. DesignPoint.Distinct(ways).Take(MostDirections).Select(way => way.Direction)];
    }

    // A limit state that this sea does not load shows no slope. Its variables are then taken for strengths.
    private IEnumerable<double[]> WeakSidesOf(Expression limitState)
    {
        foreach (var (axis, slot) in structure.Lasting.SelectMany(input => input.Slots).Index())
        {
            if (limitState.Slots.Contains(slot))
            {
                yield return Array.ConvertAll(DesignPoint.Axis(structure.LastingDimension, axis), x => -x);
            }
        }
    }

    private void Draw(double[][] wanted)
    {
        var isDrawn =
            directions?.Length == wanted.Length
            && directions.Zip(wanted).All(pair => pair.First.SequenceEqual(pair.Second));
        if (isDrawn)
        {
            return;
        }

        var dimension = structure.LastingDimension;
        var spread = Math.Sqrt(1 + (ExtraVariance / Math.Max(1, dimension)));
        var sample = CapacitySample.Draw(dimension, Centres(wanted), spread, new RandomStream(seed));
        var total = sample.Weights.Sum();
        weights = Array.ConvertAll(sample.Weights, weight => weight / total);
        directions = wanted;
        foreach (var (slot, values) in sample.ValuesBySlot(structure))
        {
            batch[slot] = Operand.PerPoint(values);
        }
    }

    private List<(double[] Centre, int Count)> Centres(double[][] ways)
    {
        var medians = new double[structure.LastingDimension];
        var count = structure.PerStep.Length > 0 ? CapacitiesWithScatter : CapacitiesWithoutScatter;
        if (ways.Length == 0)
        {
            return [(medians, count)];
        }

        var central = (int)(CentralShare * count);
        var aroundEach = Math.Max(FewestAroundACentre, (count - central) / (ways.Length * Distances.Length));
        var centres = new List<(double[] Centre, int Count)> { (medians, central) };
        foreach (var way in ways)
        {
            centres.AddRange(
                Distances.Select(distance => (new DesignPoint(way, distance).ScoresAt(distance), aroundEach))
            );
        }

        return centres;
    }
}
