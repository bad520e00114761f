using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Structures;

/// <summary>
/// For each point of a batch, which fixes the lasting variables and the environment, the probability of failure in one step.
/// With one per-step variable it is exact; with more, each point gets an unbiased estimate from one line.
/// </summary>
internal sealed class StepFailure
{
    private static readonly double[] Nodes = [-8.5, -3, 0, 2.5, 5, 8.5];

    private readonly ReliabilityProblem problem;
    private readonly LineBundle[] bundles;
    private readonly double[] probabilities;

    /// <param name="structure">The structure.</param>
    /// <param name="batch">The batch, whose other variables the caller sets before each evaluation.</param>
    /// <param name="count">The number of points.</param>
    /// <param name="hints">Design points of <see cref="Structure.InOneStep"/>, which say along which per-step variables it fails.</param>
    /// <param name="random">The source of the lines.</param>
    public StepFailure(Structure structure, Batch batch, int count, IEnumerable<DesignPoint> hints, RandomStream random)
    {
        problem = new ReliabilityProblem(structure.LimitStates, batch, [.. structure.PerStep]);
        probabilities = new double[count];
        Undefined = new double[count];
        var dimension = problem.Dimension;
        var directions = DesignPoint.Distinct(
            hints
                .Select(hint =>
                    dimension > 1
                        ? DesignPoint.Unit(hint.Direction.AsSpan(structure.LastingDimension, dimension).ToArray())
                        : null
                )
                .OfType<double[]>()
                .Select(direction => new DesignPoint(direction, 0))
        );
        if (directions.Count == 0 && dimension > 0)
        {
            directions.Add(new DesignPoint(DesignPoint.Axis(dimension, 0), 0));
        }

        bundles = [.. directions.Select((_, index) => new LineBundle(problem, directions, index, count))];
        Span<double> offsets = stackalloc double[dimension];
        foreach (var bundle in bundles)
        {
            var sequence = new QuasiRandom(dimension - 1, random);
            for (var line = 0; line < count; line++)
            {
                for (var j = 1; j < dimension; j++)
                {
                    offsets[j] = sequence.Normal(line, j - 1);
                }

                bundle.Place(line, offsets);
            }
        }
    }

    /// <summary>After an evaluation, the part of each probability that is there because a formula left its domain.</summary>
    public double[] Undefined { get; }

    /// <summary>-ln(1 - p), which adds up over steps.</summary>
    public static double HazardOf(double p) =>
        p < 1e-6 ? p
        : p >= 1 ? 1e9
        : -Math.Log(1 - p);

    /// <summary>The probabilities, valid until the next call.</summary>
    public double[] Evaluate()
    {
        if (bundles.Length == 0)
        {
            problem.Evaluate([], probabilities);
            for (var i = 0; i < probabilities.Length; i++)
            {
                Undefined[i] = double.IsNaN(probabilities[i]) ? 1 : 0;
                probabilities[i] = ReliabilityProblem.Fails(probabilities[i]) ? 1 : 0;
            }

            return probabilities;
        }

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

        return probabilities;
    }
}
