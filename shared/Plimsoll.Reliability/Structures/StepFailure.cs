using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Structures;

/// <summary>
/// For each point of a batch, which fixes the lasting variables and the environment, the probability of failure in one
/// step. With one per-step variable it is exact; with more, each point gets an unbiased estimate from one line.
/// </summary>
internal sealed class StepFailure
{
    // Below this, a probability and its hazard agree to six digits, and the logarithm is saved.
    private const double SmallProbability = 1e-6;

    // Stands for infinity, which would give NaN when multiplied by 0.
    private const double CertainHazard = 1e9;

    // The points fail at very different scores, so the nodes of their lines span all that the floor can resolve.
    private static readonly double[] Nodes = [-8.5, -3, 0, 2.5, 5, 8.5];

    private readonly ReliabilityProblem problem;
    private readonly LineBundle[] bundles;
    private readonly double[] probabilities;

    /// <param name="structure">The structure whose failure in one step is wanted.</param>
    /// <param name="batch">The batch, whose other variables the caller sets before each evaluation.</param>
    /// <param name="count">The number of points.</param>
    /// <param name="hints">
    /// Design points of <see cref="Structure.InOneStep"/>, which say along which per-step variables it fails.
    /// </param>
    /// <param name="random">The source of the lines.</param>
    public StepFailure(Structure structure, Batch batch, int count, IEnumerable<DesignPoint> hints, RandomStream random)
    {
        problem = new ReliabilityProblem(structure.LimitStates, batch, [.. structure.PerStep]);
        probabilities = new double[count];
        Undefined = new double[count];
        var directions = ChooseDirections(hints, structure.LastingDimension, problem.Dimension);
        bundles = new LineBundle[directions.Count];
        for (var index = 0; index < bundles.Length; index++)
        {
            bundles[index] = new LineBundle(problem, directions, index, count);
            PlaceLines(bundles[index], random);
        }
    }

    /// <summary>
    /// After an evaluation, the part of each probability that is due to a formula leaving its domain.
    /// </summary>
    public double[] Undefined { get; }

    /// <summary>-ln(1 - p), which adds up over steps.</summary>
    public static double Hazard(double p)
    {
        if (p < SmallProbability)
        {
            return p;
        }

        return p >= 1 ? CertainHazard : -Math.Log(1 - p);
    }

    /// <summary>The probabilities, valid until the next call.</summary>
    public double[] Evaluate()
    {
        if (bundles.Length == 0)
        {
            EvaluateWithoutScatter();
        }
        else
        {
            IntegrateLines();
        }

        return probabilities;
    }

    // The per-step parts of the hints; with one variable, or no hint that has such a part, the first axis.
    private static List<DesignPoint> ChooseDirections(IEnumerable<DesignPoint> hints, int firstScore, int dimension)
    {
        if (dimension == 0)
        {
            return [];
        }

        if (dimension > 1)
        {
            var perStepParts = hints
                .Select(hint => DesignPoint.Unit(hint.Direction[firstScore..(firstScore + dimension)]))
                .OfType<double[]>()
                .Select(direction => new DesignPoint(direction, 0));
            var directions = DesignPoint.Distinct(perStepParts);
            if (directions.Count > 0)
            {
                return directions;
            }
        }

        return [new DesignPoint(DesignPoint.Axis(dimension, 0), 0)];
    }

    private void PlaceLines(LineBundle bundle, RandomStream random)
    {
        var sequence = new QuasiRandom(problem.Dimension - 1, random);
        Span<double> offsets = stackalloc double[problem.Dimension];
        for (var line = 0; line < probabilities.Length; line++)
        {
            for (var j = 1; j < offsets.Length; j++)
            {
                offsets[j] = sequence.Normal(line, j - 1);
            }

            bundle.Place(line, offsets);
        }
    }

    // Each point fails or does not. Its margin is written where its probability will be.
    private void EvaluateWithoutScatter()
    {
        problem.Evaluate([], probabilities);
        for (var i = 0; i < probabilities.Length; i++)
        {
            var margin = probabilities[i];
            Undefined[i] = double.IsNaN(margin) ? 1 : 0;
            probabilities[i] = ReliabilityProblem.Fails(margin) ? 1 : 0;
        }
    }

    private void IntegrateLines()
    {
        Array.Clear(probabilities);
        Array.Clear(Undefined);
        foreach (var bundle in bundles)
        {
            bundle.Integrate(Nodes);
            for (var i = 0; i < probabilities.Length; i++)
            {
                probabilities[i] = Math.Min(1, probabilities[i] + bundle.Mass[i]);
                Undefined[i] += bundle.UndefinedMass[i];
            }
        }
    }
}
