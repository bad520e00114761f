using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Models;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Simulation;

/// <summary>
/// A sea state of which some variables are drawn, and the probability that a structure fails in one step of it.
/// </summary>
/// <param name="Known">The value of each variable that is not drawn; NaN for the others.</param>
/// <param name="Inputs">The drawn variables that have a distribution, under one case of its tails.</param>
/// <param name="Directions">Where the directions that are still missing come from; null if none is.</param>
internal sealed record RandomSea(double[] Known, Func<TailCase, IRandomInput[]> Inputs, DirectionSample? Directions)
{
    // Cheap formulas are judged in several directions for each draw of the other variables.
    private const int CopiesOfCheapSeas = 6;

    private const double GoldenShare = 0.6180339887498949;

    /// <summary>Whether the directions are drawn with no heed to the other variables.</summary>
    public bool HasIndependentDirections { get; init; }

    /// <summary>
    /// The value under the central case of the fits, with an interval that spans the light and the heavy one.
    /// </summary>
    /// <param name="bound">The asset, which must have a structure.</param>
    /// <param name="sampleSize">The size of each half of a sample of seas, where one is needed.</param>
    /// <param name="random">The source of samples.</param>
    public Figure Judge(BoundAsset bound, int sampleSize, RandomStream random)
    {
        var structure = bound.Structure!;
        var inputs = Inputs(TailCase.Central);
        if (IsSmooth(structure, inputs))
        {
            return Figure.From(
                structure,
                (variant, tails) => variant.InOneStep(KnownBatch(variant), Inputs(tails)),
                random
            );
        }

        var isCheap = bound.SolverOf(structure).Judge.IsCheap;
        var copies = Directions is not null && isCheap ? CopiesOfCheapSeas : 1;
        var sample = new SampledSeas(inputs.Sum(input => input.Slots.Length), sampleSize, copies, random);
        return Figure.From(structure, SolveCase);

        FailureProbability SolveCase(Structure variant, TailCase tails, FailureProbability? _)
        {
            var drawn = tails == TailCase.Central ? inputs : Inputs(tails);
            var seas = new ReliabilityProblem([], KnownBatch(variant), drawn);
            int[] slots = [.. drawn.SelectMany(input => input.Slots)];
            return sample.Solve(bound.SolverOf(variant).Judge, (scores, count) =>
                MakeSeas(seas, slots, scores, count, tails, random)
            );
        }
    }

    // A search for design points is exact and quick if it meets no sector's edge, no resonance and few limit states.
    private bool IsSmooth(Structure structure, IRandomInput[] inputs)
    {
        var drawn = inputs.SelectMany(input => input.Slots).Intersect(structure.Environment).ToList();
        var hasOneScore = drawn.Count == 1 && structure.LastingDimension + structure.PerStep.Length == 0;
        var drawsPeriod =
            drawn.Contains((int)SeaVariable.Tp)
            || (drawn.Contains((int)SeaVariable.Tz) && !TzOnlyCountsWaves(structure));
        var mayResonate = !hasOneScore && drawsPeriod;
        var turns = Directions is not null || drawn.Exists(slot => ((SeaVariable)slot).IsDirection());
        return !turns && !mayResonate && (hasOneScore || structure.LimitStates.Count == 1);
    }

    // As an argument of a step's largest wave or crest, the mean period cannot resonate. Anywhere else it may.
    private static bool TzOnlyCountsWaves(Structure structure)
    {
        const int Tz = (int)SeaVariable.Tz;
        if (Array.Exists(structure.Responses, response => response.Inputs.Contains(Tz)))
        {
            return false;
        }

        var graph = new FormulaGraph(structure.LimitStates, new Dictionary<int, double>(), new HashSet<int>(), []);
        var tz = graph.NodeOfSlot(Tz);
        return graph
            .Nodes.Where(node => node.Operands.Contains(tz))
            .All(node => node.Function is { Hidden.Length: > 0, Parameters: [_, "tz", ..] } && node.Operands[1] == tz);
    }

    private Batch KnownBatch(Structure structure) => structure.SetEnvironment(structure.NewBatch(), Known);

    private double[]?[] MakeSeas(
        ReliabilityProblem seas,
        int[] slots,
        double[][] scores,
        int copies,
        TailCase tails,
        RandomStream random
    )
    {
        var drawn = seas.Variables(Rows.Transposed(scores), scores.Length);
        var columns = Array.ConvertAll(Known, _ => new double[scores.Length * copies]);
        var evenly = random.Uniform();
        Span<double> sea = stackalloc double[Known.Length];
        for (var i = 0; i < scores.Length * copies; i++)
        {
            Known.CopyTo(sea);
            for (var j = 0; j < slots.Length; j++)
            {
                sea[slots[j]] = drawn[j][i / copies];
            }

            evenly = (evenly + GoldenShare) % 1;
            Directions?.Fill(sea, evenly, tails, HasIndependentDirections, random);
            for (var slot = 0; slot < sea.Length; slot++)
            {
                columns[slot][i] = sea[slot];
            }
        }

        return columns;
    }
}
