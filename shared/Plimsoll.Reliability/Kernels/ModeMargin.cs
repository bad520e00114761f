using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// The margin of one way to fail in eight sea states, as a function of the standard normal scores of just those random
/// variables that it reads.
/// </summary>
internal sealed class ModeMargin
{
    /// <summary>Stands for a margin that is undefined, and so counts as failure, or that is infinitely low.</summary>
    public const double Undefined = -1e150;

    // A distribution is read from a table of its values at evenly spaced scores.
    private const double ScoreReach = 10;
    private const int NodesPerScore = 16;
    private const int LastNode = (int)(2 * ScoreReach * NodesPerScore);

    private static readonly ConditionalWeakTable<Distribution, double[]> Tables = [];

    private readonly Kernel kernel;
    private readonly int output;
    private readonly Source[] sources;
    private readonly Batch batch;
    private readonly double[][] groupScores;

    /// <param name="graph">The graph of the one limit state.</param>
    /// <param name="inputs">The random inputs that it reads, in the order of their scores.</param>
    /// <param name="slotCount">How many variables there are.</param>
    public ModeMargin(FormulaGraph graph, IRandomInput[] inputs, int slotCount)
    {
        kernel = new Kernel(graph);
        output = graph.Outputs[0];
        batch = new Batch(slotCount);
        sources = Array.ConvertAll(inputs, input => new Source(input, Array.ConvertAll(input.Slots, graph.NodeOfSlot)));
        Dimension = inputs.Sum(input => input.Slots.Length);
        groupScores = [.. Enumerable.Range(0, Dimension).Select(_ => new double[Lane.Count])];
    }

    /// <summary>The number of scores.</summary>
    public int Dimension { get; }

    public void SetSea(Lanes[] sea) => kernel.SetSea(sea);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes At(Lanes[] scores)
    {
        var first = 0;
        foreach (var source in sources)
        {
            if (source.Distribution is NormalDistribution)
            {
                kernel[source.Nodes[0]] = Lane.All(source.Median) + (source.Slope * scores[first]);
            }
            else if (source.Distribution is LognormalDistribution)
            {
                kernel[source.Nodes[0]] = source.Median * Lane.Exp(source.Slope * scores[first]);
            }
            else if (source.Quantiles is { } quantiles)
            {
                var place = Lane.Clamp((scores[first] + Lane.All(ScoreReach)) * NodesPerScore, 0, LastNode);
                kernel[source.Nodes[0]] = Lane.Interpolate(quantiles, place);
            }
            else
            {
                SetGroup(source, scores.AsSpan(first, source.Nodes.Length));
            }

            first += source.Nodes.Length;
        }

        kernel.RunRandomPart();
        return Lane.Clamp(kernel[output], Undefined, -Undefined);
    }

    private static double[] Tabulate(Distribution distribution)
    {
        var scores = Enumerable.Range(0, LastNode + 2).Select(node => ((double)node / NodesPerScore) - ScoreReach);
        return [.. scores.Select(distribution.At)];
    }

    // Variables that depend on each other are drawn together, whichever of them are read.
    private void SetGroup(Source source, ReadOnlySpan<Lanes> scores)
    {
        for (var i = 0; i < scores.Length; i++)
        {
            scores[i].CopyTo(groupScores[i]);
        }

        source.Input.Transform(groupScores.AsSpan(0, scores.Length), Lane.Count, batch);
        for (var i = 0; i < scores.Length; i++)
        {
            if (source.Nodes[i] >= 0)
            {
                kernel[source.Nodes[i]] = Vector512.Create(batch[source.Input.Slots[i]].Values!);
            }
        }
    }

    /// <summary>A random variable, or several that depend on each other.</summary>
    private sealed class Source
    {
        public Source(IRandomInput input, int[] nodes)
        {
            Input = input;
            Nodes = nodes;
            if (input is IndependentInput { Distribution: var single })
            {
                Distribution = single;
                Median = single.At(0);
                Slope = single is LognormalDistribution ? Math.Log(single.At(1) / Median) : single.At(1) - Median;
                Quantiles = single is NormalDistribution or LognormalDistribution
                    ? null
                    : Tables.GetValue(single, Tabulate);
            }
        }

        public IRandomInput Input { get; }

        /// <summary>The node of each variable; -1 for one that is not read.</summary>
        public int[] Nodes { get; }

        /// <summary>That of a variable that depends on no other.</summary>
        public Distribution? Distribution { get; }

        public double Median { get; }

        /// <summary>The standard deviation of a normal variable, or of the log of a lognormal one.</summary>
        public double Slope { get; }

        /// <summary>The table of any other distribution.</summary>
        public double[]? Quantiles { get; }
    }
}
