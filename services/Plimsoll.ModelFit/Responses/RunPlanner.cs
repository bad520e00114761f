using System.Globalization;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.ModelFit.Responses;

/// <summary>A run worth doing, and why.</summary>
internal sealed record PlannedRun(double[] Inputs, string Reason);

/// <summary>Chooses the runs of a response that would tell most, from a pool of sea states and capacities that reaches far into the climate's tails.</summary>
internal sealed class RunPlanner
{
    private const int PoolSize = 8000;
    private const double Spread = 1.9;

    // Steps rarer than about one in a billion decide nothing.
    private const double FarthestScore = 6;

    // From the middle of what has been observed, in multiples of its span.
    private const double FarthestSpans = 2;

    private readonly Asset asset;
    private readonly JointModel climate;
    private readonly Response response;
    private readonly double[][] scores;
    private readonly double[][] inputs;
    private readonly double[][] scaled;
    private readonly Scaling scaling;
    private readonly List<int> usable;

    /// <param name="asset">The asset.</param>
    /// <param name="index">Which of its responses.</param>
    /// <param name="climate">A model that covers the asset's variables.</param>
    /// <param name="random">The source of the pool.</param>
    public RunPlanner(Asset asset, int index, JointModel climate, RandomStream random)
    {
        this.asset = asset;
        this.climate = climate;
        response = asset.Structure.Responses[index];
        var batch = asset.Structure.NewBatch();
        var problem = asset.Structure.InOneStep(batch, Sea());
        var sequence = new QuasiRandom(problem.Dimension, random);

        // With many variables, a wide spread in each would leave no point near enough to matter.
        Width = 1 + ((Spread - 1) * Math.Min(1, 2 / Math.Sqrt(problem.Dimension)));
        scores =
        [
            .. Enumerable
                .Range(0, problem.Dimension)
                .Select(j => Enumerable.Range(0, PoolSize).Select(i => Width * sequence.Normal(i, j)).ToArray()),
        ];
        problem.Variables(scores, PoolSize);
        var columns = Array.ConvertAll(response.Inputs, slot =>
            Array.ConvertAll(batch[slot].Values![..PoolSize], Rounded)
        );
        inputs = Rows.Transposed(columns);
        scaling = Scaling.Of(columns);
        scaled = Rows.Transposed(scaling.Apply(columns, PoolSize));
        usable =
        [
            .. Enumerable
                .Range(0, PoolSize)
                .Where(i => Square(i) < (FarthestScore * FarthestScore) + problem.Dimension && IsPossible(inputs[i])),
        ];
    }

    private double Width { get; }

    /// <summary>Runs spread evenly over the storms that may come, and away from those that have been done.</summary>
    public IEnumerable<PlannedRun> Cover(IReadOnlyList<double[]> done, int count) =>
        Farthest(
            usable.FindAll(i => Square(i) < 16 + scores.Length),
            done,
            count,
            "fills the widest gap among the runs"
        );

    /// <summary>Runs at seas that have been observed beyond the model's range, and where its error leaves failure in doubt. None if it is good enough.</summary>
    /// <param name="structure">The asset's structure, with a model for every response.</param>
    /// <param name="done">The runs so far.</param>
    /// <param name="count">The most runs.</param>
    /// <param name="refine">Whether doubt alone calls for runs.</param>
    public List<PlannedRun> Needed(Structure structure, IReadOnlyList<double[]> done, int count, bool refine = true)
    {
        var central = Failures(structure);
        var light = Failures(structure.Under(TailCase.Light));
        var heavy = Failures(structure.Under(TailCase.Heavy));
        double Weight(int i) =>
            Math.Pow(Width, scores.Length) * Math.Exp(-Square(i) * (1 - (1 / (Width * Width))) / 2) / PoolSize;
        var doubtful = usable.FindAll(i => light[i] != heavy[i]);
        var space = Array.Find(structure.Responses, own => own.Slot == response.Slot)!.Model!.Space;
        List<PlannedRun> planned =
        [
            .. Farthest(
                usable.FindAll(i => IsSeenButUntrained(inputs[i], space)),
                done,
                count / 2,
                "has been observed, and lies beyond the runs"
            ),
        ];
        if (refine && doubtful.Sum(Weight) > Math.Max(1e-10, 0.5 * usable.Where(i => central[i]).Sum(Weight)))
        {
            planned.InsertRange(
                0,
                Designs
                    .HeaviestOfClusters(
                        doubtful.ConvertAll(i => scaled[i]),
                        doubtful.ConvertAll(Weight),
                        count - planned.Count
                    )
                    .Select(at => new PlannedRun(inputs[doubtful[at]], "the model cannot tell whether it fails here"))
            );
        }

        return planned;
    }

    // Four digits are enough for a solver, and let a second replay find its runs among the kept ones.
    private static double Rounded(double value) =>
        double.Parse(value.ToString("g4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private IRandomInput[] Sea() =>
        asset.Variables.Length == 0
            ? []
            : [VineInput.Of(climate.Vine, [], climate.Inputs(climate.Vine, 0, asset.Variables, TailCase.Central))];

    private double Square(int i) => scores.Sum(coordinate => coordinate[i] * coordinate[i]);

    private bool[] Failures(Structure structure)
    {
        var margins = new double[PoolSize];
        structure.InOneStep(structure.NewBatch(), Sea()).Evaluate(scores, margins);
        return Array.ConvertAll(margins, ReliabilityProblem.Fails);
    }

    // A young climate's tails reach seas that no solver should be asked about.
    private bool IsPossible(double[] point) =>
        response
            .Inputs.Zip(point)
            .All(input =>
                input.First >= SeaVariables.All.Length
                || (
                    QualitySettings.Default.IsInRange((SeaVariable)input.First, input.Second)
                    && climate.MarginOf((SeaVariable)input.First) is { } seen
                    && Math.Abs(input.Second - ((seen.Smallest + seen.Largest) / 2))
                        <= FarthestSpans * (seen.Largest - seen.Smallest)
                )
            );

    private bool IsSeenButUntrained(double[] point, ResponseSpace space)
    {
        var margins = Array.ConvertAll(response.Inputs, slot =>
            slot < SeaVariables.All.Length ? climate.MarginOf((SeaVariable)slot) : null
        );
        return Enumerable
                .Range(0, point.Length)
                .All(j => margins[j] is not { } margin || (point[j] >= margin.Smallest && point[j] <= margin.Largest))
            && Enumerable.Range(0, point.Length).Any(j => margins[j] is not null && space.IsOutside(j, point[j]));
    }

    private IEnumerable<PlannedRun> Farthest(
        List<int> candidates,
        IReadOnlyList<double[]> done,
        int count,
        string reason
    )
    {
        // Of a large table, a sample says well enough where its gaps are.
        double[][] sample = [.. done.Where((_, i) => i % (1 + (done.Count / 2000)) == 0)];
        var taken =
            sample.Length == 0
                ? []
                : Rows.Transposed(scaling.Apply(Rows.Transposed(sample)[..response.Inputs.Length], sample.Length));
        return Designs
            .Farthest(candidates.ConvertAll(i => scaled[i]), taken, count)
            .Select(at => new PlannedRun(inputs[candidates[at]], reason));
    }
}
