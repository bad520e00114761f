using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Streaming.State;

namespace Plimsoll.Models.History;

/// <summary>A site's sea states, kept for good. A step that comes again replaces itself, and so counts once.</summary>
internal sealed class SeaHistory(IState state)
{
    /// <summary>How much of the past makes the climate.</summary>
    public const long ClimateLength = 30 * Duration.Year;

    private static readonly SeriesKey Key = new("history", SeaVariables.Names);

    public void Add(SeaState sea) => state.Put(Key, new SeriesRow(sea.Start, sea.Values));

    /// <summary>The steps that start from <paramref name="from"/> to before <paramref name="to"/>.</summary>
    public SeaRecord Read(SeaVariable[] variables, long from, long to)
    {
        var wanted = Key with { Columns = Array.ConvertAll(variables, SeaVariables.Name) };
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
