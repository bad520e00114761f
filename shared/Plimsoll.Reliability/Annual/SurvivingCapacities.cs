using MathNet.Numerics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Annual;

/// <summary>A sea that a structure is known to have stood through.</summary>
/// <param name="Structure">The structure at the age that it then had.</param>
/// <param name="Sea">The sea as it was measured.</param>
internal sealed record SurvivedSea(Structure Structure, ExposedSea Sea);

/// <summary>
/// A sample of a structure's lasting variables, to be weighted by what it has survived. Survival weeds out the weak
/// capacities, and so lowers the probability of the next year.
/// </summary>
internal sealed class SurvivingCapacities
{
    // With per-step variables each capacity costs a line in every survived sea, and gives a smoother answer.
    private const int PointsWithScatter = 768;
    private const int PointsWithoutScatter = 6144;
    private const int FewestAroundACentre = 24;
    private const int MostDirections = 32;

    // A wide sample resolves the weak capacities that fail first. Its variables share this much extra variance.
    private const double ExtraVariance = 1;

    private static readonly double[] Distances = [2, 4];

    // The scores of the seas' error. A weak structure can have survived only if they were milder than measured.
    private static readonly double[] ErrorScoresWithScatter = Generate.LinearRange(-4.5, 0.75, 3);
    private static readonly double[] ErrorScoresWithoutScatter = Generate.LinearRange(-5, 0.2, 4);

    private readonly Structure structure;
    private readonly CapacitySample sample;
    private readonly RandomStream random;

    /// <param name="structure">The structure, at any age.</param>
    /// <param name="directions">Those in which it fails, at any age.</param>
    /// <param name="weighsSeas">Whether <see cref="ChancesOfStanding"/> will be asked for.</param>
    /// <param name="random">The source of the sample.</param>
    public SurvivingCapacities(
        Structure structure,
        IEnumerable<double[]> directions,
        bool weighsSeas,
        RandomStream random
    )
    {
        this.structure = structure;
        this.random = random;
        var dimension = structure.LastingDimension;
        var count = weighsSeas && HasScatter ? PointsWithScatter : PointsWithoutScatter;
        var ways = DesignPoint
            .Distinct(directions.Select(direction => new DesignPoint(direction, 0)))
            .Take(MostDirections)
            .ToList();
        var aroundEach = Math.Max(FewestAroundACentre, count / (1 + (ways.Count * Distances.Length)));
        List<(double[] Centre, int Count)> parts = [(new double[dimension], count / (1 + Distances.Length))];
        foreach (var way in ways)
        {
            parts.AddRange(Distances.Select(distance => (way.ScoresAt(distance), aroundEach)));
        }

        sample = CapacitySample.Draw(dimension, parts, Math.Sqrt(1 + (ExtraVariance / Math.Max(1, dimension))), random);
    }

    public int Count => sample.Weights.Length;

    private bool HasScatter => structure.PerStep.Length > 0;

    /// <summary>A function of the lasting scores, at each point.</summary>
    public double[] Evaluate(Func<double[], double> function) => [.. sample.Scores.Select(function)];

    /// <summary>The mean over the capacities of a value at each point.</summary>
    public double MeanOf(double[] values) => Simd.Dot(sample.Weights, values) / sample.Weights.Sum();

    /// <summary>The probability of failure at some rates, among the capacities that have stood.</summary>
    /// <param name="rates">The rate of failing storms at each point.</param>
    /// <param name="standing">The probability that each has stood; null if nothing is known.</param>
    public double Failure(double[] rates, double[]? standing = null)
    {
        var failing = 0.0;
        var total = 0.0;
        for (var point = 0; point < Count; point++)
        {
            var weight = sample.Weights[point] * (standing?[point] ?? 1);
            failing += weight * StormFragility.FailureOf(rates[point]);
            total += weight;
        }

        return failing / total;
    }

    /// <summary>For each point, the probability that it stands through some seas.</summary>
    /// <param name="seas">The seas.</param>
    /// <param name="uncertainSlots">The variables whose true values differ from the measured ones.</param>
    /// <param name="error">
    /// The standard deviation of the logarithm of that difference. One error serves all the seas, since independent
    /// errors would make the worst of them seem worse, and so prove more.
    /// </param>
    public double[] ChancesOfStanding(IReadOnlyList<SurvivedSea> seas, int[] uncertainSlots, double error)
    {
        var scores = HasScatter ? ErrorScoresWithScatter : ErrorScoresWithoutScatter;
        scores = error > 0 ? scores : [0];
        var hazards = Array.ConvertAll(scores, _ => new double[Count]);
        var values = structure.LastingDimension > 0 ? sample.ValuesBySlot(structure) : [];
        foreach (var (aged, sea) in seas)
        {
            var batch = aged.NewBatch();
            foreach (var (slot, ofPoints) in values)
            {
                batch[slot] = Operand.PerPoint(ofPoints);
            }

            var failure = new StepFailure(aged, batch, Count, hints: [], random);
            foreach (var (score, own) in scores.Zip(hazards))
            {
                aged.SetEnvironment(batch, Scaled(sea.Values, uncertainSlots, Math.Exp(error * score)));
                Simd.AddScaled(own, sea.Steps, Array.ConvertAll(failure.Evaluate(), StepFailure.Hazard));
            }
        }

        var weights = Array.ConvertAll(scores, score => Math.Exp(-score * score / 2));
        var chances = new double[Count];
        foreach (var (weight, own) in weights.Zip(hazards))
        {
            Simd.AddScaled(chances, weight / weights.Sum(), Array.ConvertAll(own, hazard => Math.Exp(-hazard)));
        }

        return chances;
    }

    private static double[] Scaled(double[] sea, int[] slots, double factor)
    {
        var scaled = (double[])sea.Clone();
        foreach (var slot in slots)
        {
            scaled[slot] *= factor;
        }

        return scaled;
    }
}
