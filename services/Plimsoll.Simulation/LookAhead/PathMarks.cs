using System.Numerics.Tensors;
using Plimsoll.Domain.Operations;
using Plimsoll.Models.LookAhead;

namespace Plimsoll.Simulation.LookAhead;

/// <summary>How likely some limits are to hold through a span of time.</summary>
/// <param name="Probability">That they all do.</param>
/// <param name="Governing">The place of the limit that is likeliest to be broken; null if no path breaks any.</param>
internal readonly record struct Holding(double Probability, int? Governing);

/// <summary>Where each path of a forecast breaks each limit of an operation.</summary>
internal sealed class PathMarks(PathSet paths, WorkLimit[] limits, AlphaFactor? alpha = null)
{
    private readonly byte[][] marks = Array.ConvertAll(limits, limit => limit.MarksOf(paths.Seas, alpha));
    private readonly byte[] byLimit = new byte[paths.Weights.Length];
    private readonly byte[] byAny = new byte[paths.Weights.Length];

    /// <summary>How the limits hold from one stop to before another.</summary>
    public Holding Through(int first, int end)
    {
        Array.Clear(byAny);
        int? governing = null;
        var largest = 0.0;
        for (var limit = 0; limit < marks.Length; limit++)
        {
            Array.Clear(byLimit);
            for (var stop = first; stop < end; stop++)
            {
                TensorPrimitives.BitwiseOr<byte>(
                    byLimit,
                    marks[limit].AsSpan(stop * byLimit.Length, byLimit.Length),
                    byLimit
                );
            }

            var share = WeightOf(byLimit);
            if (share > largest)
            {
                largest = share;
                governing = limit;
            }

            TensorPrimitives.BitwiseOr<byte>(byAny, byLimit, byAny);
        }

        var broken = marks.Length == 1 ? largest : WeightOf(byAny);
        return new Holding(Math.Clamp(1 - broken, 0, 1), governing);
    }

    private double WeightOf(byte[] broken)
    {
        var weights = paths.Weights;
        var sum = 0.0;
        for (var path = 0; path < broken.Length; path++)
        {
            sum += broken[path] * weights[path];
        }

        return sum;
    }
}
