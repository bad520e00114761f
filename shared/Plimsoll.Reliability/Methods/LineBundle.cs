using System.Runtime.CompilerServices;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// Parallel lines through the space of scores, along the direction of one design point, and the exact failure
/// probability along each. With several design points, a line counts only where it is deeper beyond its own design
/// point than beyond any other, so nothing is counted twice. All the lines are evaluated together, as one batch.
/// </summary>
internal sealed class LineBundle
{
    // Secants can stall, so after the first few rounds every second one bisects.
    private const int SecantOnlyRounds = 4;
    private const int MostRounds = 40;

    private readonly ReliabilityProblem problem;
    private readonly IReadOnlyList<DesignPoint> designPoints;
    private readonly DesignPoint own;

    // By coordinate and then by line: where each line is nearest to the origin, and the point being evaluated.
    private readonly double[][] basePoints;
    private readonly double[][] points;

    // By line. Positions are measured from the base point, and a line counts from its start onwards.
    private readonly double[] starts;
    private readonly double[] positions;
    private readonly double[] margins;
    private readonly RootBracket[] brackets;

    // By line: the node at which its bracket ends, or one beyond the last if it has no more roots.
    private readonly int[] bracketEnds;

    // By node and then by line.
    private double[][] nodeMargins = [];

    /// <param name="problem">The limit state and its random variables.</param>
    /// <param name="designPoints">All of its design points.</param>
    /// <param name="index">Which of them the lines run along.</param>
    /// <param name="count">The number of lines.</param>
    public LineBundle(ReliabilityProblem problem, IReadOnlyList<DesignPoint> designPoints, int index, int count)
    {
        this.problem = problem;
        this.designPoints = designPoints;
        own = designPoints[index];
        basePoints = problem.NewPoints(count);
        points = problem.NewPoints(count);
        starts = new double[count];
        positions = new double[count];
        margins = new double[count];
        brackets = new RootBracket[count];
        bracketEnds = new int[count];
        Mass = new double[count];
        UndefinedMass = new double[count];
    }

    /// <summary>The failure probability along each line.</summary>
    public double[] Mass { get; }

    /// <summary>Roughly how much of each <see cref="Mass"/> is there because a formula left its domain.</summary>
    public double[] UndefinedMass { get; }

    private int LineCount => positions.Length;

    /// <summary>
    /// Places a line by its offsets across the direction, which are all but the first entry of
    /// <paramref name="offsets"/>. The entries are overwritten.
    /// </summary>
    public void Place(int line, Span<double> offsets)
    {
        offsets[0] = 0;
        own.Orient(offsets);
        for (var j = 0; j < offsets.Length; j++)
        {
            basePoints[j][line] = offsets[j];
        }

        starts[line] = double.NegativeInfinity;
        for (var k = 0; k < designPoints.Count; k++)
        {
            var other = designPoints[k];
            if (!ReferenceEquals(other, own))
            {
                // How much deeper the base point is beyond the other design point, and how fast the line catches up.
                var lead = Simd.Dot(other.Direction, offsets) + own.Distance - other.Distance;
                var catchUpRate = 1 - Simd.Dot(other.Direction, own.Direction);
                starts[line] = Math.Max(starts[line], lead / catchUpRate);
            }
        }
    }

    /// <summary>
    /// Sets the masses from every change between safe and failed that the rising <paramref name="nodes"/> reveal. The
    /// states at the first and the last node hold beyond them.
    /// </summary>
    public void Integrate(double[] nodes)
    {
        Scan(nodes);
        var atFirstNode = nodeMargins[0];
        var atMiddleNode = nodeMargins[nodes.Length / 2];
        for (var line = 0; line < LineCount; line++)
        {
            Mass[line] = ReliabilityProblem.Fails(atFirstNode[line]) ? StandardNormal.Cdf(-starts[line]) : 0;
            var isMostlyUndefined = double.IsNaN(atMiddleNode[line]) && double.IsNaN(atFirstNode[line]);
            UndefinedMass[line] = isMostlyUndefined ? Mass[line] : 0;
            bracketEnds[line] = 0;
        }

        while (BracketNextRoots(nodes))
        {
            NarrowBrackets();
            AddRoots(nodes.Length);
        }
    }

    /// <summary>Whether any line changes between safe and failed more than once after its start.</summary>
    public bool CrossesTwice(double[] nodes)
    {
        Scan(nodes);
        for (var line = 0; line < LineCount; line++)
        {
            var crossings = 0;
            for (var node = 1; node < nodes.Length; node++)
            {
                if (nodes[node] > starts[line] && CrossesBefore(node, line))
                {
                    crossings++;
                }
            }

            if (crossings > 1)
            {
                return true;
            }
        }

        return false;
    }

    // Whether a line changes between safe and failed from the previous node to this one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CrossesBefore(int node, int line) =>
        ReliabilityProblem.Fails(nodeMargins[node][line]) != ReliabilityProblem.Fails(nodeMargins[node - 1][line]);

    private void Scan(double[] nodes)
    {
        if (nodeMargins.Length != nodes.Length)
        {
            nodeMargins = Array.ConvertAll(nodes, _ => new double[LineCount]);
        }

        for (var node = 0; node < nodes.Length; node++)
        {
            positions.AsSpan().Fill(nodes[node]);
            EvaluatePositions(nodeMargins[node]);
        }
    }

    private void EvaluatePositions(double[] result)
    {
        for (var j = 0; j < points.Length; j++)
        {
            var point = points[j];
            var basePoint = basePoints[j];
            var slope = own.Direction[j];
            for (var line = 0; line < point.Length; line++)
            {
                point[line] = basePoint[line] + (slope * positions[line]);
            }
        }

        problem.Evaluate(points, result);
    }

    // Moves each line's bracket on to its next root, and says whether any line has one.
    private bool BracketNextRoots(double[] nodes)
    {
        var anyRoot = false;
        for (var line = 0; line < LineCount; line++)
        {
            var node = bracketEnds[line] + 1;
            while (node < nodes.Length && !CrossesBefore(node, line))
            {
                node++;
            }

            bracketEnds[line] = node;
            if (node >= nodes.Length)
            {
                brackets[line] = default;
                continue;
            }

            anyRoot = true;
            var before = node - 1;
            brackets[line] = new RootBracket(
                nodes[before],
                nodeMargins[before][line],
                nodes[node],
                nodeMargins[node][line]
            );
        }

        return anyRoot;
    }

    private void NarrowBrackets()
    {
        for (var round = 0; round < MostRounds; round++)
        {
            var bisect = round >= SecantOnlyRounds && round % 2 == 0;
            if (!ProposePositions(bisect))
            {
                return;
            }

            EvaluatePositions(margins);
            for (var line = 0; line < LineCount; line++)
            {
                brackets[line].Narrow(positions[line], margins[line]);
            }
        }
    }

    // Sets the position to try on each line whose bracket is open, and says whether any is.
    private bool ProposePositions(bool bisect)
    {
        var anyOpen = false;
        for (var line = 0; line < LineCount; line++)
        {
            ref var bracket = ref brackets[line];
            if (bracket.IsOpen)
            {
                anyOpen = true;
                positions[line] = bisect ? bracket.Middle : bracket.NextGuess;
            }
        }

        return anyOpen;
    }

    // The mass beyond a root is added where a line enters failure, and taken off again where it leaves.
    private void AddRoots(int nodeCount)
    {
        for (var line = 0; line < LineCount; line++)
        {
            if (bracketEnds[line] >= nodeCount)
            {
                continue;
            }

            ref var bracket = ref brackets[line];
            var beyond = StandardNormal.Cdf(-Math.Max(bracket.Root, starts[line]));
            var enters = bracket.EntersFailure;
            if (bracket.HasUndefinedEnd)
            {
                UndefinedMass[line] += enters ? beyond : Math.Max(0, Mass[line] - beyond);
            }

            Mass[line] = Math.Clamp(Mass[line] + (enters ? beyond : -beyond), 0, 1);
        }
    }
}
