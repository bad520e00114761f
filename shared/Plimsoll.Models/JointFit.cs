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

/// <summary>Margins and a vine, fitted to a stretch of history.</summary>
/// <param name="Model">The model of those variables that have enough data and could be fitted.</param>
/// <param name="Days">The observed days on which they were all present.</param>
/// <param name="Failures">The variables that could not be fitted, and why.</param>
internal sealed record JointFit(JointModel Model, double Days, Dictionary<SeaVariable, string> Failures)
{
    /// <summary>A vine is fitted to at most this many evenly spread rows. Hours so near each other add little.</summary>
    public const int WindowRows = 360,
        ClimateRows = 2000;

    private const int FewestRows = 40;
    private const long StormGap = 24 * Duration.Hour;

    /// <summary>The stream leaves out the product copulas. They fit the body of the data at ten times the cost, and most have no tail dependence.</summary>
    public static VineOptions Options { get; } =
        new() { Families = [.. new VineOptions().Families.Where(family => !family.IsProduct())] };

    /// <summary>The variables that a joint model may cover, those that the assets read first.</summary>
    public static SeaVariable[] Candidates(SeaVariable[] read) =>
        [.. read.Union([SeaVariable.Hs, SeaVariable.WindSpeed, SeaVariable.Tp, SeaVariable.Tz])];

    /// <param name="record">The history, with a column for each candidate.</param>
    /// <param name="site">The site.</param>
    /// <param name="fewestDays">The least observed time that a variable needs, together with those before it.</param>
    /// <param name="refit">How to fit the vine.</param>
    /// <param name="climate">The model from which the tails take their shape, if any.</param>
    public static JointFit Of(SeaRecord record, Site site, double fewestDays, VineRefit refit, JointModel? climate)
    {
        var margins = new Dictionary<SeaVariable, Margin>();
        var failures = new Dictionary<SeaVariable, string>();
        while (true)
        {
            // The vine rests on ranks alone, so it is fitted beside the margins. One that fails, which is rare, changes the choice of variables.
            var (complete, days) = Choose(record, site, fewestDays, failures.ContainsKey);
            var (vine, failed) = Concurrently.Both(
                () => Vine(complete, complete.Variables, site.Variables, refit),
                () => Array.Exists(complete.Variables, variable => !TryMargin(variable))
            );
            if (!failed)
            {
                return new JointFit(
                    new JointModel(
                        complete.Variables,
                        Array.ConvertAll(complete.Variables, variable => margins[variable]),
                        vine
                    ),
                    days,
                    failures
                );
            }
        }

        bool TryMargin(SeaVariable variable)
        {
            try
            {
                margins[variable] = margins.GetValueOrDefault(variable)
                    ?? MarginFit.OfSteps(
                        record.Complete(variable).Columns[0],
                        SeaLimits.SupportOf(variable),
                        (int)(StormGap / site.Step),
                        climate?.MarginOf(variable)?.Tail
                    );
                return true;
            }
            catch (FitException failure)
            {
                failures[variable] = failure.Message;
                return false;
            }
        }
    }

    /// <summary>A vine of complete rows, whose columns are positions in <paramref name="columns"/>, with the <paramref name="leading"/> variables at its start.</summary>
    public static Vine Vine(SeaRecord complete, SeaVariable[] columns, SeaVariable[] leading, VineRefit refit)
    {
        int Own(SeaVariable variable) => Array.IndexOf(complete.Variables, variable);
        var options = Options with
        {
            Leading = [.. leading.Select(Own).Where(column => column >= 0)],
            Previous = Array
                .Find(refit.Earlier, vine =>
                    vine.Order.Select(column => (SeaVariable)column).ToHashSet().SetEquals(complete.Variables)
                )
                ?.Renumbered(column => Own((SeaVariable)column)),
            Reviews = refit.Reviews,
            Threads = refit.Reviews || refit.MostRows > WindowRows ? Environment.ProcessorCount : 1,
        };
        return VineFit
            .OfRanks(complete.Columns.Select(column => Rows.Thinned(column, refit.MostRows)), options)
            .Renumbered(column => Array.IndexOf(columns, complete.Variables[column]));
    }

    // The complete rows of the variables that have enough of them together with those before, and their observed days.
    private static (SeaRecord Complete, double Days) Choose(
        SeaRecord record,
        Site site,
        double fewestDays,
        Func<SeaVariable, bool> failed
    )
    {
        var complete = record.Complete();
        var days = 0.0;
        foreach (var variable in record.Variables.Where(variable => !failed(variable)))
        {
            // One period is enough, unless an asset asks for both.
            if (
                variable.IsPeriod()
                && !site.Variables.Contains(variable)
                && complete.Variables.Any(SeaVariables.IsPeriod)
            )
            {
                continue;
            }

            var joint = record.Complete([.. complete.Variables, variable]);
            var jointDays =
                days > 0 && joint.Times.Length == complete.Times.Length
                    ? days
                    : new Coverage(joint.Times, site.Step).Days;
            if (joint.Times.Length >= FewestRows && jointDays >= fewestDays)
            {
                (complete, days) = (joint, jointDays);
            }
        }

        return (complete, days);
    }
}

/// <summary>How a vine is refitted.</summary>
/// <param name="MostRows">The most rows to fit it to.</param>
/// <param name="Earlier">The last fits, whose columns are the numbers of <see cref="SeaVariable"/>s. One of the same variables is the start.</param>
/// <param name="Reviews">Whether its families meet others, or only have their parameters refitted.</param>
internal sealed record VineRefit(int MostRows, Vine[] Earlier, bool Reviews);
