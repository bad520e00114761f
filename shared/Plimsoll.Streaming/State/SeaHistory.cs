using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;

namespace Plimsoll.Streaming.State;

/// <summary>A site's sea states, kept for good. A step that comes again replaces itself, so nothing is counted twice.</summary>
internal sealed class SeaHistory(IState state)
{
    /// <summary>How much of the past makes the climate.</summary>
    public const long ClimateLength = 30 * Duration.Year;

    private const string Collection = "history";

    private readonly Series series = new(state, Collection, SeaVariables.Names);

    public void Add(SeaState sea) => series.Put(new SeriesRow(sea.Start, sea.Values));

    public void Flush() => series.Flush();

    /// <summary>The steps that start from <paramref name="from"/> to before <paramref name="to"/>.</summary>
    public SeaRecord Read(SeaVariable[] variables, long from, long to)
    {
        Flush();
        var (times, columns) = Series.ReadColumns(state, Collection, Array.ConvertAll(variables, SeaVariables.Name), from, to);

        foreach (var (variable, column) in variables.Zip(columns))
        {
            // A wave height of exactly 0 is a sensor's floor and not a sea that a distribution could fit. All gaps get the same NaN, so that equal records hash alike.
            for (var i = 0; i < column.Length; i++)
            {
                column[i] = double.IsNaN(column[i]) || (variable == SeaVariable.Hs && column[i] == 0) ? double.NaN : column[i];
            }
        }

        return new SeaRecord(variables, times, columns);
    }
}
