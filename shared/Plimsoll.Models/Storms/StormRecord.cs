using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.Models.Storms;

/// <summary>
/// A site's history made ready for the storms of some variables: outages filled, and short gaps bridged.
/// </summary>
internal sealed class StormRecord
{
    private readonly Dictionary<SeaVariable, FilledVariable> filled;

    /// <param name="history">Every observation, of these variables and of any witnesses.</param>
    /// <param name="variables">The variables that an asset reads.</param>
    /// <param name="step">The length of a step.</param>
    public StormRecord(SeaRecord history, SeaVariable[] variables, long step)
    {
        History = history;
        Step = step;
        var hasHeights = variables.Contains(SeaVariable.Hs);

        // Directions stay as observed, and periods follow the wave height when there is one.
        Extrapolated = Array.FindAll(variables, variable =>
            !variable.IsDirection() && !(variable.IsPeriod() && hasHeights)
        );
        var spansAYear =
            history.Times is [var first, .., var last] && last + step - first >= Coverage.FewestDays * Duration.Day;
        filled = !spansAYear
            ? []
            : Extrapolated.ToDictionary(variable => variable, variable => new FilledVariable(history, variable));

        double[] ValuesOf(SeaVariable variable) => filled.GetValueOrDefault(variable)?.Values ?? history[variable];
        var heights = hasHeights ? ValuesOf(SeaVariable.Hs) : null;
        var columns = Array.ConvertAll(variables, variable =>
            HeldValues.Of(history.Times, variable, ValuesOf(variable), heights)
        );
        ForgetUnobservedRows(columns[0], Array.ConvertAll(Extrapolated, ValuesOf));
        var bridged = new SeaRecord(variables, history.Times, columns);
        Complete = bridged.Complete(variables);
        Coverage = new Coverage(Complete.Times, step);
        WhyUnfit = Extrapolated.Length == 0 ? Reason.NoStormVariable : history.WhyUnfitForAYear(variables, Coverage);
    }

    public SeaRecord History { get; }

    public long Step { get; }

    /// <summary>The variables whose peaks get a tail.</summary>
    public SeaVariable[] Extrapolated { get; }

    /// <summary>The rows that have all the variables.</summary>
    public SeaRecord Complete { get; }

    public Coverage Coverage { get; }

    /// <summary>Why it cannot speak for a year; null if it can.</summary>
    public Remark? WhyUnfit { get; }

    /// <summary>One of <see cref="Extrapolated"/>, in all the rows of the history.</summary>
    public FilledVariable this[SeaVariable variable] => filled[variable];

    // A row in which all of them are held says nothing new, and would make the record seem longer than it is.
    private static void ForgetUnobservedRows(double[] column, double[][] sources)
    {
        for (var row = 0; row < column.Length; row++)
        {
            var isObserved = false;
            foreach (var source in sources)
            {
                isObserved |= !double.IsNaN(source[row]);
            }

            column[row] = isObserved ? column[row] : double.NaN;
        }
    }
}
