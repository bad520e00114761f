using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// Parallel lines through the space of scores, along the direction of one design point, and the exact failure probability
/// along each. With several design points a line counts only where its own is the deepest, so nothing is counted twice.
/// </summary>
internal sealed class LineBundle
{
    // A root is bracketed to this width and then interpolated: exact enough for a smooth margin, and within 2% at a jump.
    private const double Tolerance = 0.005;

    private readonly ReliabilityProblem problem;
    private readonly IReadOnlyList<DesignPoint> all;
    private readonly DesignPoint own;
    private readonly double[][] feet;
    private readonly double[][] points;
    private readonly double[] starts;
    private readonly double[] along;
    private readonly double[] margins;
    private readonly Bracket[] brackets;
    private readonly int[] cursors;
    private double[][] grid = [];

    public LineBundle(ReliabilityProblem problem, IReadOnlyList<DesignPoint> all, int index, int count)
    {
        this.problem = problem;
        this.all = all;
        own = all[index];
        feet = problem.NewPoints(count);
        points = problem.NewPoints(count);
        starts = new double[count];
        along = new double[count];
        margins = new double[count];
        Mass = new double[count];
        UndefinedMass = new double[count];
        brackets = new Bracket[count];
        cursors = new int[count];
    }

    /// <summary>The failure probability along each line.</summary>
    public double[] Mass { get; }

    /// <summary>Roughly how much of it is there because a formula left its domain.</summary>
    public double[] UndefinedMass { get; }

    /// <summary>Places a line by its offsets across the direction, which are all but the first entry of <paramref name="offsets"/>.</summary>
    public void Place(int line, Span<double> offsets)
    {
        offsets[0] = 0;
        own.Orient(offsets);
        for (var j = 0; j < offsets.Length; j++)
        {
            feet[j][line] = offsets[j];
        }

        starts[line] = double.NegativeInfinity;
        for (var k = 0; k < all.Count; k++)
        {
            var other = all[k];
            if (!ReferenceEquals(other, own))
            {
                var lead = Simd.Dot(other.Direction, offsets) + own.Distance - other.Distance;
                starts[line] = Math.Max(starts[line], lead / (1 - Simd.Dot(other.Direction, own.Direction)));
            }
        }
    }

    /// <summary>Finds every change between safe and failed that the rising <paramref name="nodes"/> reveal. The end states hold beyond them.</summary>
    public void Integrate(double[] nodes)
    {
        Scan(nodes);
        for (var line = 0; line < along.Length; line++)
        {
            Mass[line] = ReliabilityProblem.Fails(grid[0][line]) ? StandardNormal.Cdf(-starts[line]) : 0;
            UndefinedMass[line] =
                double.IsNaN(grid[nodes.Length / 2][line]) && double.IsNaN(grid[0][line]) ? Mass[line] : 0;
            cursors[line] = 0;
        }

        while (BracketNextRoots(nodes))
        {
            for (var round = 0; round < 40 && Propose(bisect: round >= 4 && round % 2 == 0); round++)
            {
                Evaluate(margins);
                for (var line = 0; line < along.Length; line++)
                {
                    brackets[line].Narrow(along[line], margins[line]);
                }
            }

            AddRoots(nodes.Length);
        }
    }

    /// <summary>Whether any line changes between safe and failed more than once, within its own design point's part of the space.</summary>
    public bool CrossesTwice(double[] nodes)
    {
        Scan(nodes);
        return Enumerable
            .Range(0, along.Length)
            .Any(line =>
                Enumerable
                    .Range(1, nodes.Length - 1)
                    .Count(node =>
                        nodes[node] > starts[line]
                        && ReliabilityProblem.Fails(grid[node][line]) != ReliabilityProblem.Fails(grid[node - 1][line])
                    ) > 1
            );
    }

    private void Scan(double[] nodes)
    {
        grid = grid.Length == nodes.Length ? grid : Array.ConvertAll(nodes, _ => new double[along.Length]);
        for (var node = 0; node < nodes.Length; node++)
        {
            along.AsSpan().Fill(nodes[node]);
            Evaluate(grid[node]);
        }
    }

    private void Evaluate(double[] result)
    {
        for (var j = 0; j < points.Length; j++)
        {
            var point = points[j];
            var foot = feet[j];
            var slope = own.Direction[j];
            for (var line = 0; line < point.Length; line++)
            {
                point[line] = foot[line] + (slope * along[line]);
            }
        }

        problem.Evaluate(points, result);
    }

    private bool BracketNextRoots(double[] nodes)
    {
        var any = false;
        for (var line = 0; line < along.Length; line++)
        {
            var node = cursors[line] + 1;
            while (
                node < nodes.Length
                && ReliabilityProblem.Fails(grid[node][line]) == ReliabilityProblem.Fails(grid[node - 1][line])
            )
            {
                node++;
            }

            cursors[line] = node;
            any |= node < nodes.Length;
            brackets[line] =
                node < nodes.Length
                    ? new Bracket(nodes[node - 1], grid[node - 1][line], nodes[node], grid[node][line])
                    : default;
        }

        return any;
    }

    private bool Propose(bool bisect)
    {
        var any = false;
        for (var line = 0; line < along.Length; line++)
        {
            ref var bracket = ref brackets[line];
            if (bracket.IsOpen)
            {
                // Keeping clear of the ends lets the last step cross the root and close the bracket.
                any = true;
                along[line] = bisect
                    ? (bracket.From + bracket.To) / 2
                    : Math.Clamp(bracket.Guess, bracket.From + (Tolerance / 2), bracket.To - (Tolerance / 2));
            }
        }

        return any;
    }

    private void AddRoots(int nodeCount)
    {
        for (var line = 0; line < along.Length; line++)
        {
            if (cursors[line] < nodeCount)
            {
                ref var bracket = ref brackets[line];
                var beyond = StandardNormal.Cdf(-Math.Max(bracket.Root, starts[line]));
                var entering = ReliabilityProblem.Fails(bracket.AtTo);
                UndefinedMass[line] +=
                    !double.IsNaN(bracket.AtFrom + bracket.AtTo) ? 0
                    : entering ? beyond
                    : Math.Max(0, Mass[line] - beyond);
                Mass[line] = Math.Clamp(Mass[line] + (entering ? beyond : -beyond), 0, 1);
            }
        }
    }

    /// <summary>A stretch with one safe end and one failed end, narrowed by secants through the last two points.</summary>
    private struct Bracket(double from, double atFrom, double to, double atTo)
    {
        private double last = double.NaN;
        private double atLast;
        private double secant = double.NaN;

        public double From { get; private set; } = from;

        public double AtFrom { get; private set; } = atFrom;

        public double To { get; private set; } = to;

        public double AtTo { get; private set; } = atTo;

        public readonly bool IsOpen => To - From > 1.001 * Tolerance;

        public readonly double Root =>
            AtFrom / (AtFrom - AtTo) is >= 0 and <= 1 and var share && double.IsFinite(AtFrom - AtTo)
                ? From + (share * (To - From))
                : (From + To) / 2;

        public readonly double Guess => secant >= From && secant <= To ? secant : Root;

        public void Narrow(double at, double margin)
        {
            if (!IsOpen)
            {
                return;
            }

            secant = at - (margin * (at - last) / (margin - atLast));
            (last, atLast) = (at, margin);
            if (ReliabilityProblem.Fails(margin) == ReliabilityProblem.Fails(AtFrom))
            {
                (From, AtFrom) = (at, margin);
            }
            else
            {
                (To, AtTo) = (at, margin);
            }
        }
    }
}
