using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.ModelFit.Forecasts;

/// <summary>The steps of a site's history that have all of an asset's variables, with their severity for it.</summary>
internal sealed record SeverityRecord(
    long Step,
    long[] Times,
    Func<int, double[]> SeaAt,
    double[] Severities,
    int[] Governing
)
{
    // A peak does not come and go within a gap this short.
    private readonly long longestGap = Math.Max(Step, Math.Max(3 * Duration.Hour, SeaRecord.UsualInterval(Times)));

    /// <summary>At most this many of its sea states, evenly spread.</summary>
    public double[][] Sample(int most) =>
        Array.ConvertAll(Rows.Thinned([.. Enumerable.Range(0, Times.Length)], most), row => SeaAt(row));

    /// <summary>The rows of a stretch after a given one; null unless they were watched throughout.</summary>
    public Range? After(int row, ForecastPeriod stretch)
    {
        var from = Times[row] + stretch.From;
        var to = Times[row] + stretch.To;
        var first = stretch.From == 0 ? row + 1 : FirstRowAfter(from);
        var end = first;
        var last = from;
        for (; end < Times.Length && Times[end] <= to; last = Times[end++])
        {
            if (Times[end] - last > longestGap + ((to - from) / 8))
            {
                return null;
            }
        }

        return end > first && to - last < longestGap && to <= Times[^1] ? first..end : null;
    }

    public double Peak(Range rows) => System.Numerics.Tensors.TensorPrimitives.Max<double>(Severities.AsSpan(rows));

    /// <summary>A stretch as its worst step and a few others, each for twice as many milder ones as the last.</summary>
    public Analogue Analogue(Range rows, long length, SeverityScale scale)
    {
        var worstFirst = Enumerable
            .Range(rows.Start.Value, rows.End.Value - rows.Start.Value)
            .OrderByDescending(row => Severities[row])
            .ToArray();
        var groups = worstFirst
            .Index()
            .GroupBy(row => int.Log2(row.Index + 1), row => row.Item)
            .Select(group => group.ToArray())
            .ToList();
        var weight = (double)(length / Step) / worstFirst.Length;
        return new Analogue(
            Severities[worstFirst[0]],
            scale.Modes[Governing[worstFirst[0]]],
            [.. groups.Select(group => SeaAt(group[(group.Length - 1) / 2]))],
            [.. groups.Select(group => weight * group.Length)]
        );
    }

    private int FirstRowAfter(long time)
    {
        var found = Array.BinarySearch(Times, time + 1);
        return found < 0 ? ~found : found;
    }
}
