using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Methods;

/// <summary>Proven bounds on a failure probability, from splitting the space of scores into boxes that interval arithmetic can decide.</summary>
/// <param name="Failed">The probability of the boxes that fail throughout.</param>
/// <param name="Undecided">That of the boxes that may hold both outcomes.</param>
/// <param name="Undefined">The part of <paramref name="Failed"/> where a formula is outside its domain.</param>
internal readonly record struct BoxBounds(double Failed, double Undecided, double Undefined)
{
    private const double Reach = 8.6;
    private const double Tolerance = 1e-5;

    public double Upper => Math.Min(1, Failed + Undecided);

    /// <summary>Splits the likeliest undecided box until the bounds meet, fall below the floor, or the splits run out.</summary>
    public static BoxBounds Of(ReliabilityProblem problem, int splits)
    {
        var open = new PriorityQueue<Interval[], double>();
        var failed = 0.0;
        var undefined = 0.0;

        void Decide(Interval[] box)
        {
            var margin = problem.Enclose(box);
            if (margin.Low > 0 && !margin.MayBeUndefined)
            {
                return;
            }

            var mass = 1.0;
            foreach (var side in box)
            {
                mass *= StandardNormal.Mass(side.Low, side.High);
            }

            if (margin.IsUndefined || (margin.High <= 0 && !margin.MayBeUndefined))
            {
                failed += mass;
                undefined += margin.IsUndefined ? mass : 0;
            }
            else
            {
                open.Enqueue(box, -mass);
            }
        }

        Decide([.. Enumerable.Repeat(new Interval(-Reach, Reach), problem.Dimension)]);
        var outside = 2 * problem.Dimension * StandardNormal.Cdf(-Reach);
        while (true)
        {
            // Summed afresh: a running total would keep the rounding of the first, large boxes.
            var undecided = 0.0;
            foreach (var (_, priority) in open.UnorderedItems)
            {
                undecided -= priority;
            }

            if (
                splits-- == 0
                || undecided <= Tolerance * failed
                || failed + undecided + outside <= FailureProbability.Floor
            )
            {
                return new BoxBounds(failed, undecided + outside, undefined);
            }

            var box = open.Dequeue();
            var widest = 0;
            for (var j = 1; j < box.Length; j++)
            {
                widest = box[j].High - box[j].Low > box[widest].High - box[widest].Low ? j : widest;
            }

            var upper = (Interval[])box.Clone();
            var middle = (box[widest].Low + box[widest].High) / 2;
            (box[widest], upper[widest]) = (box[widest] with { High = middle }, upper[widest] with { Low = middle });
            Decide(box);
            Decide(upper);
        }
    }
}
