using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// Proven bounds on a failure probability, from splitting the space of scores into boxes that interval arithmetic can
/// decide.
/// </summary>
/// <param name="Failed">The probability of the boxes that fail throughout.</param>
/// <param name="Undecided">The probability of the boxes that may hold both outcomes.</param>
/// <param name="Undefined">The part of <paramref name="Failed"/> where a formula is outside its domain.</param>
internal readonly record struct BoxBounds(double Failed, double Undecided, double Undefined)
{
    /// <summary>How many boxes a full search splits.</summary>
    public const int FullSplits = 200;

    // The first box ends at this score, beyond which lies a probability of 4e-18: far below the floor.
    private const double LargestScore = 8.6;

    // The bounds have met when the undecided probability is this share of the failed.
    private const double Tolerance = 1e-5;

    public double Upper => Math.Min(1, Failed + Undecided);

    /// <summary>
    /// Splits the likeliest undecided box until the bounds meet, or fall below the floor, or the splits run out.
    /// </summary>
    public static BoxBounds Prove(ReliabilityProblem problem, int mostSplits)
    {
        var partition = new Partition(problem);
        partition.Add([.. Enumerable.Repeat(new Interval(-LargestScore, LargestScore), problem.Dimension)]);
        var outside = 2 * problem.Dimension * StandardNormal.Cdf(-LargestScore);
        for (var splits = 0; ; splits++)
        {
            var undecided = partition.SumUndecided();
            var boundsMeet = undecided <= Tolerance * partition.Failed;
            var isBelowFloor = partition.Failed + undecided + outside <= FailureProbability.Floor;
            if (splits == mostSplits || boundsMeet || isBelowFloor)
            {
                return new BoxBounds(partition.Failed, undecided + outside, partition.Undefined);
            }

            partition.SplitLikeliest();
        }
    }

    /// <summary>The boxes so far. Safe ones are dropped, failed ones summed, and undecided ones queued.</summary>
    private sealed class Partition(ReliabilityProblem problem)
    {
        // The priority is minus the probability, so that the likeliest box comes first.
        private readonly PriorityQueue<Interval[], double> undecided = new();

        public double Failed { get; private set; }

        public double Undefined { get; private set; }

        public void Add(Interval[] box)
        {
            var margin = problem.Enclose(box);
            var isSafe = margin.Low > 0 && !margin.MayBeUndefined;
            if (isSafe)
            {
                return;
            }

            var probability = 1.0;
            foreach (var side in box)
            {
                probability *= StandardNormal.Mass(side.Low, side.High);
            }

            if (margin.IsUndefined)
            {
                Failed += probability;
                Undefined += probability;
            }
            else if (margin.High <= 0 && !margin.MayBeUndefined)
            {
                Failed += probability;
            }
            else
            {
                undecided.Enqueue(box, -probability);
            }
        }

        // Summed afresh: a running total would keep the rounding of the first, large boxes.
        public double SumUndecided()
        {
            var sum = 0.0;
            foreach (var (_, priority) in undecided.UnorderedItems)
            {
                sum -= priority;
            }

            return sum;
        }

        public void SplitLikeliest()
        {
            var lower = undecided.Dequeue();
            var upper = (Interval[])lower.Clone();
            var axis = WidestSide(lower);
            var middle = (lower[axis].Low + lower[axis].High) / 2;
            lower[axis] = lower[axis] with { High = middle };
            upper[axis] = upper[axis] with { Low = middle };
            Add(lower);
            Add(upper);
        }

        private static int WidestSide(Interval[] box)
        {
            var widest = 0;
            for (var j = 1; j < box.Length; j++)
            {
                if (box[j].High - box[j].Low > box[widest].High - box[widest].Low)
                {
                    widest = j;
                }
            }

            return widest;
        }
    }
}
