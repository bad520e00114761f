using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.History;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Models;

/// <summary>Margins and a vine, fitted to a part of a site's history.</summary>
/// <param name="Model">The model of those variables that have enough data and could be fitted.</param>
/// <param name="Days">The observed days on which they were all present.</param>
/// <param name="Failures">The variables that could not be fitted, and why.</param>
internal sealed record JointFit(JointModel Model, double Days, Dictionary<SeaVariable, string> Failures)
{
    // A vine is fitted to at most this many evenly spread rows. Hours nearer to each other would add little.
    public const int WindowRows = 360;
    public const int ClimateRows = 2000;

    private const int FewestRows = 40;

    // High values that lie closer together than this belong to one storm.
    private const long StormGap = 24 * Duration.Hour;

    /// <summary>
    /// The stream leaves out the product copulas. They fit the body of the data at ten times the cost, and most have no
    /// tail dependence.
    /// </summary>
    public static VineOptions Options { get; } =
        new() { Families = [.. new VineOptions().Families.Where(family => !family.IsProduct())] };

    /// <summary>
    /// The variables that a joint model may cover: those that the assets read, and then the usual ones.
    /// </summary>
    public static SeaVariable[] Candidates(SeaVariable[] read) =>
        [.. read.Union([SeaVariable.Hs, SeaVariable.WindSpeed, SeaVariable.Tp, SeaVariable.Tz])];

    /// <param name="record">The history, with a column for each candidate.</param>
    /// <param name="site">The site that the history is of.</param>
    /// <param name="fewestDays">The least observed time that a variable needs, together with those before it.</param>
    /// <param name="refit">How to fit the vine.</param>
    /// <param name="climate">The model from which the tails take their shape, if any.</param>
    public static JointFit Fit(SeaRecord record, Site site, double fewestDays, VineRefit refit, JointModel? climate)
    {
        var margins = new MarginFits(record, site.Step, climate);

        // A margin that fails, which is rare, changes the choice of variables, and the fit starts again without it.
        while (true)
        {
            var (complete, days) = ChooseVariables(record, site, fewestDays, margins.Failures.Keys);
            var variables = complete.Variables;

            // The vine rests on ranks alone, so it is fitted beside the margins.
            var (vine, hasAllMargins) = Concurrently.Both(
                () => FitVine(complete, variables, site.Variables, refit),
                () => Array.TrueForAll(variables, margins.TryFit)
            );
            if (hasAllMargins)
            {
                var model = new JointModel(
                    variables,
                    Array.ConvertAll(variables, variable => margins.Fitted[variable]),
                    vine
                );
                return new JointFit(model, days, margins.Failures);
            }
        }
    }

    /// <param name="complete">Rows that have every variable of the vine.</param>
    /// <param name="columns">The vine's columns are to be positions in this.</param>
    /// <param name="leading">The variables to put at the vine's start.</param>
    /// <param name="refit">How to fit it.</param>
    public static Vine FitVine(SeaRecord complete, SeaVariable[] columns, SeaVariable[] leading, VineRefit refit)
    {
        var variables = complete.Variables;
        var previous = Array.Find(refit.Earlier, HasSameVariables);
        var isWorthThreads = refit.ReviewsFamilies || refit.MostRows > WindowRows;
        var options = Options with
        {
            Leading = [.. leading.Select(ColumnOf).Where(column => column >= 0)],
            Previous = previous?.Renumbered(number => ColumnOf((SeaVariable)number)),
            ReselectsFamilies = refit.ReviewsFamilies,
            KeepsJointTails = refit.MostRows > WindowRows,
            Angles = [.. variables.Where(SeaVariables.IsDirection).Select(ColumnOf)],
            Threads = isWorthThreads ? Environment.ProcessorCount : 1,
        };
        var vine = VineFit.SelectOnRanks(
            complete.Columns.Select(column => Rows.Thinned(column, refit.MostRows)),
            options
        );
        return vine.Renumbered(column => Array.IndexOf(columns, variables[column]));

        int ColumnOf(SeaVariable variable) => Array.IndexOf(variables, variable);

        bool HasSameVariables(Vine earlier) =>
            earlier.Order.Select(number => (SeaVariable)number).ToHashSet().SetEquals(variables);
    }

    /// <summary>
    /// Takes each variable in turn, if it has enough rows together with those that were taken before it.
    /// </summary>
    /// <returns>The complete rows of the chosen variables, and their observed days.</returns>
    private static (SeaRecord Complete, double Days) ChooseVariables(
        SeaRecord record,
        Site site,
        double fewestDays,
        IEnumerable<SeaVariable> failed
    )
    {
        var complete = record.Complete();
        var days = 0.0;
        foreach (var variable in record.Variables.Except(failed))
        {
            // One period is enough, unless an asset asks for both.
            var isSecondPeriod = variable.IsPeriod() && complete.Variables.Any(SeaVariables.IsPeriod);
            if (isSecondPeriod && !site.Variables.Contains(variable))
            {
                continue;
            }

            var joint = record.Complete([.. complete.Variables, variable]);
            var hasSameRows = days > 0 && joint.Times.Length == complete.Times.Length;
            var jointDays = hasSameRows ? days : new Coverage(joint.Times, site.Step).Days;
            if (joint.Times.Length >= FewestRows && jointDays >= fewestDays)
            {
                complete = joint;
                days = jointDays;
            }
        }

        return (complete, days);
    }

    /// <summary>The margins of a record's variables. Each is fitted once, to all the steps that have it.</summary>
    private sealed class MarginFits(SeaRecord record, long step, JointModel? climate)
    {
        public Dictionary<SeaVariable, Margin> Fitted { get; } = [];

        public Dictionary<SeaVariable, string> Failures { get; } = [];

        public bool TryFit(SeaVariable variable)
        {
            if (Fitted.ContainsKey(variable))
            {
                return true;
            }

            try
            {
                Fitted[variable] = MarginFit.FitSteps(
                    record.Complete(variable).Columns[0],
                    SeaLimits.SupportOf(variable),
                    (int)(StormGap / step),
                    climate?.MarginOf(variable)?.Tail
                );
                return true;
            }
            catch (FitException failure)
            {
                Failures[variable] = failure.Message;
                return false;
            }
        }
    }
}
