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

/// <summary>
/// Points at which a response's solver might be run: sea states and capacities, drawn so widely that they reach far
/// into the climate's tails. A point is known by its number.
/// </summary>
internal sealed class RunPool
{
    private const int Size = 8000;

    // The standard deviation of the pool's normal scores, with up to four variables.
    private const double WidestSpread = 1.9;

    // The largest normal score in the pool, which a step passes about once in a billion.
    private const double FarthestScore = 6;

    // How far a point may lie from the middle of the observed range, in multiples of that range.
    private const double FarthestSpans = 2;

    private readonly Asset asset;
    private readonly Response response;
    private readonly JointModel climate;
    private readonly double spread;
    private readonly Scaling scaling;

    // The normal scores, by coordinate and then by point.
    private readonly double[][] scores;

    public RunPool(Asset asset, Response response, JointModel climate, RandomStream random)
    {
        this.asset = asset;
        this.response = response;
        this.climate = climate;
        var batch = asset.Structure.NewBatch();
        var problem = asset.Structure.InOneStep(batch, Sea());

        // With many variables, a wide spread in each would leave no point near enough to matter.
        spread = 1 + ((WidestSpread - 1) * Math.Min(1, 2 / Math.Sqrt(problem.Dimension)));
        scores = DrawScores(problem.Dimension, spread, random);

        problem.Variables(scores, Size);
        var columns = Array.ConvertAll(response.Inputs, slot => Array.ConvertAll(batch[slot].Values![..Size], Round));
        scaling = Scaling.Fit(columns);
        Inputs = Rows.Transposed(columns);
        ScaledInputs = Rows.Transposed(scaling.Apply(columns, Size));
        Usable = [.. Enumerable.Range(0, Size).Where(point => IsWithin(point, FarthestScore) && IsPossible(point))];
    }

    /// <summary>For each point, the response's inputs.</summary>
    public double[][] Inputs { get; }

    /// <summary>The same on a scale on which distances between points can be compared.</summary>
    public double[][] ScaledInputs { get; }

    /// <summary>The points that a solver may be asked about.</summary>
    public List<int> Usable { get; }

    /// <summary>Puts runs on the scale of <see cref="ScaledInputs"/>, leaving out their results.</summary>
    public double[][] Scale(double[][] runs)
    {
        if (runs.Length == 0)
        {
            return [];
        }

        var columns = Rows.Transposed(runs)[..response.Inputs.Length];
        return Rows.Transposed(scaling.Apply(columns, runs.Length));
    }

    /// <summary>
    /// Whether a point is no further out than a usual point that has been moved to a score along one axis.
    /// </summary>
    public bool IsWithin(int point, double score) => SquaredDistance(point) < (score * score) + scores.Length;

    /// <summary>The probability that a point stands for: the true density over that of the widened pool.</summary>
    public double Weight(int point) =>
        Math.Pow(spread, scores.Length) * Math.Exp(-SquaredDistance(point) * (1 - (1 / (spread * spread))) / 2) / Size;

    /// <summary>For each point, whether a structure fails there.</summary>
    public bool[] Failures(Structure structure)
    {
        var margins = new double[Size];
        structure.InOneStep(structure.NewBatch(), Sea()).Evaluate(scores, margins);
        return Array.ConvertAll(margins, ReliabilityProblem.Fails);
    }

    /// <summary>Whether a point's sea lies within what has been observed, and outside the runs of a model.</summary>
    public bool IsObservedButBeyondRuns(int point, ResponseSpace runs)
    {
        var isBeyondRuns = false;
        foreach (var (input, slot) in response.Inputs.Index())
        {
            if (!IsSeaVariable(slot) || climate.MarginOf((SeaVariable)slot) is not { } observed)
            {
                continue;
            }

            var value = Inputs[point][input];
            var isObserved = value >= observed.Smallest && value <= observed.Largest;
            if (!isObserved)
            {
                return false;
            }

            isBeyondRuns |= runs.IsOutside(input, value);
        }

        return isBeyondRuns;
    }

    private static bool IsSeaVariable(int slot) => slot < SeaVariables.All.Length;

    private static double[][] DrawScores(int dimension, double spread, RandomStream random)
    {
        var sequence = new QuasiRandom(dimension, random);
        var scores = new double[dimension][];
        for (var coordinate = 0; coordinate < dimension; coordinate++)
        {
            scores[coordinate] = new double[Size];
            for (var point = 0; point < Size; point++)
            {
                scores[coordinate][point] = spread * sequence.Normal(point, coordinate);
            }
        }

        return scores;
    }

    /// <summary>
    /// Four digits are enough for a solver, and let a second replay find its runs among the stored ones.
    /// </summary>
    private static double Round(double value) =>
        double.Parse(value.ToString("g4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private IRandomInput[] Sea()
    {
        if (asset.Variables.Length == 0)
        {
            return [];
        }

        return [VineInput.Create(climate.Vine, [], climate.Inputs(climate.Vine, 0, asset.Variables, TailCase.Central))];
    }

    private double SquaredDistance(int point) => scores.Sum(coordinate => coordinate[point] * coordinate[point]);

    /// <summary>A young climate's tails reach seas that no solver should be asked about.</summary>
    private bool IsPossible(int point)
    {
        foreach (var (slot, value) in response.Inputs.Zip(Inputs[point]))
        {
            if (IsSeaVariable(slot) && !IsPossible((SeaVariable)slot, value))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsPossible(SeaVariable variable, double value)
    {
        if (!QualitySettings.Default.IsInRange(variable, value) || climate.MarginOf(variable) is not { } observed)
        {
            return false;
        }

        var middle = (observed.Smallest + observed.Largest) / 2;
        return Math.Abs(value - middle) <= FarthestSpans * (observed.Largest - observed.Smallest);
    }
}
