using Plimsoll.Contracts.Models;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Vines;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit;

/// <summary>Margins and a vine, fitted to a stretch of history.</summary>
/// <param name="Model">The model of those variables that have enough data and could be fitted.</param>
/// <param name="Days">The observed days on which they were all present.</param>
/// <param name="Failures">The variables that could not be fitted, and why.</param>
internal sealed record JointFit(JointModel Model, double Days, Dictionary<SeaVariable, string> Failures)
{
    /// <summary>A vine is fitted to at most this many evenly spread rows. Hours so near each other add little.</summary>
    public const int WindowRows = 360, ClimateRows = 2000;

    private const int FewestRows = 40;
    private const long StormGap = 24 * Duration.Hour;

    /// <summary>The variables that a joint model may cover, those that the assets read first.</summary>
    public static SeaVariable[] Candidates(SeaVariable[] read) => [.. read.Union([SeaVariable.Hs, SeaVariable.WindSpeed, SeaVariable.Tp, SeaVariable.Tz])];

    public static Support SupportOf(SeaVariable variable) =>
        variable.IsDirection() ? Support.Bounded : variable.IsLevel() ? Support.Unbounded : Support.NonNegative;

    /// <param name="record">The history, with a column for each candidate.</param>
    /// <param name="site">The site.</param>
    /// <param name="fewestDays">The least observed time that a variable needs, together with those before it.</param>
    /// <param name="vineRows">The most rows for the vine.</param>
    /// <param name="climate">The model from which the tails take their shape, if any.</param>
    public static JointFit Of(SeaRecord record, Site site, double fewestDays, int vineRows, JointModel? climate)
    {
        var (chosen, margins, failures) = (new List<SeaVariable>(), new List<Margin>(), new Dictionary<SeaVariable, string>());
        var (complete, days) = (record.Complete(), 0.0);
        foreach (var variable in record.Variables)
        {
            // One period is enough, unless an asset asks for both.
            if (variable.IsPeriod() && !site.Variables.Contains(variable) && chosen.Exists(SeaVariables.IsPeriod))
            {
                continue;
            }

            var joint = record.Complete([.. chosen, variable]);
            var jointDays = new Coverage(joint.Times, site.Step).Days;
            if (joint.Times.Length < FewestRows || jointDays < fewestDays)
            {
                continue;
            }

            try
            {
                var series = Array.FindAll(record[variable], value => !double.IsNaN(value));
                margins.Add(MarginFit.OfSteps(series, SupportOf(variable), (int)(StormGap / site.Step), climate?.MarginOf(variable)?.Tail));
                chosen.Add(variable);
                (complete, days) = (joint, jointDays);
            }
            catch (FitException failure)
            {
                failures[variable] = failure.Message;
            }
        }

        return new JointFit(new JointModel([.. chosen], [.. margins], Vine(complete, site.Variables, vineRows)), days, failures);
    }

    /// <summary>A vine of complete rows, with the <paramref name="leading"/> variables at its start.</summary>
    public static DVine Vine(SeaRecord complete, SeaVariable[] leading, int mostRows)
    {
        var rows = Math.Min(mostRows, complete.Times.Length);
        double[] Thin(double[] column) => [.. Enumerable.Range(0, rows).Select(i => column[(int)((long)i * column.Length / rows)])];
        return VineFit.Select(Array.ConvertAll(complete.Columns, Thin), Array.ConvertAll(complete.Variables, variable => leading.Contains(variable) ? 0 : 1));
    }
}
