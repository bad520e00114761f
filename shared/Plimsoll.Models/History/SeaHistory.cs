using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Streaming.State;

namespace Plimsoll.Models.History;

/// <summary>A site's sea states, kept for good. A step that comes again replaces itself, and so counts once.</summary>
internal sealed class SeaHistory(IState state)
{
    /// <summary>How much of the past makes the climate.</summary>
    public const long ClimateLength = 30 * Duration.Year;

    // A step's row says how many parts it has, so that any left from an earlier version of it are ignored. The rows of
    // release 0.1.0 lack that column, and have none.
    private const string PartCount = "parts";
    private const string Share = "share";

    private static readonly SeriesKey Key = new("history", [.. SeaVariables.Names, PartCount]);

    // The key of a part is the start of its step plus its index.
    private static readonly SeriesKey PartsKey = new("history_parts", [.. SeaVariables.Names, Share]);

    public void Add(SeaState sea)
    {
        state.Put(Key, new SeriesRow(sea.Start, [.. sea.Values, sea.Parts?.Length ?? double.NaN]));
        foreach (var (index, part) in (sea.Parts ?? []).Index())
        {
            state.Put(PartsKey, new SeriesRow(sea.Start + index, [.. SeaVariables.Padded(part.Values), part.Share]));
        }
    }

    /// <summary>The steps that start from <paramref name="from"/> to before <paramref name="to"/>.</summary>
    public SeaRecord Read(SeaVariable[] variables, long from, long to) => ReadSeries(Key, variables, [], from, to);

    /// <summary>
    /// The same with a row for each part of a step that had several observations, from the part's start.
    /// </summary>
    public SeaRecord ReadEveryObservation(SeaVariable[] variables, long from, long to, long step)
    {
        var steps = ReadSeries(Key, variables, [PartCount], from, to);
        var parts = ReadSeries(PartsKey, variables, [Share], from, to + step);
        if (parts.Times.Length == 0)
        {
            return steps with { Columns = steps.Columns[..^1] };
        }

        var times = new List<long>(steps.Times.Length + parts.Times.Length);
        var columns = Array.ConvertAll(variables, _ => new List<double>(times.Capacity));
        void AddRow(SeaRecord source, int row, long time)
        {
            times.Add(time);
            for (var column = 0; column < columns.Length; column++)
            {
                columns[column].Add(source.Columns[column][row]);
            }
        }

        foreach (var (row, start) in steps.Times.Index())
        {
            var count = steps.Columns[^1][row];
            var first = count > 0 ? Array.BinarySearch(parts.Times, start) : -1;
            if (first < 0)
            {
                AddRow(steps, row, start);
                continue;
            }

            // If the site's step has been lengthened since, older steps are still as short as they were.
            var length = row + 1 < steps.Times.Length ? Math.Min(step, steps.Times[row + 1] - start) : step;
            var elapsed = 0.0;
            for (var part = first; part < Math.Min(first + count, parts.Times.Length); part++)
            {
                AddRow(parts, part, start + (long)Math.Round(Math.Min(1, elapsed) * length));
                elapsed += parts.Columns[^1][part];
            }
        }

        return new SeaRecord(variables, [.. times], Array.ConvertAll(columns, column => column.ToArray()));
    }

    // Any further columns follow those of the variables.
    private SeaRecord ReadSeries(SeriesKey series, SeaVariable[] variables, string[] further, long from, long to)
    {
        var wanted = series with { Columns = [.. variables.Select(SeaVariables.Name), .. further] };
        var (times, columns) = state.Columns(wanted, from, to);
        foreach (var (variable, column) in variables.Zip(columns))
        {
            // A wave height of exactly 0 is a sensor's floor, and not a sea that a distribution could fit.
            MarkGaps(column, isZeroAGap: variable == SeaVariable.Hs);
        }

        return new SeaRecord(variables, times, columns);
    }

    /// <summary>Gives all gaps the same NaN, so that equal records hash alike.</summary>
    private static void MarkGaps(double[] column, bool isZeroAGap)
    {
        for (var row = 0; row < column.Length; row++)
        {
            if (double.IsNaN(column[row]) || (isZeroAGap && column[row] == 0))
            {
                column[row] = double.NaN;
            }
        }
    }
}
