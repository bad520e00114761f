using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation.Blocks;

/// <summary>Adds up the fatigue that the observed currents give a riser.</summary>
internal sealed class RiserLife(AssetContext context) : IBlockFigures
{
    // With less than most of a year, the mean current may be that of one season.
    private const long ShortRecord = 300 * Duration.Day;

    // A riser that takes no damage still gets a finite life.
    private const double MostYearsLeft = 1e6;

    private static readonly FigureDefinition[] Figures =
    [
        Catalogue.RiserRate,
        Catalogue.RiserDamage,
        Catalogue.RiserYearsLeft,
    ];

    private readonly RiserSettings settings = context.Asset.Riser!;
    private readonly StateKey<CurrentTally> key = CurrentTally.KeyFor(context.Asset);

    // The current that each step was counted with, to be taken back if the step is revised.
    private readonly SeriesKey currents = new($"riser_currents/{context.Asset.Name}", ["current_speed"]);

    public void AddTo(AssessedStep step)
    {
        var sea = step.Sea;
        var current = sea.Values[(int)SeaVariable.CurrentSpeed];
        var tally = context.State.Edit(key, () => new CurrentTally());
        if (sea.Late)
        {
            tally.Revise(sea.Start, CountedCurrent(sea.Start), current, settings);
        }
        else
        {
            tally.Add(sea.Start, current, settings);
        }

        context.State.Put(currents, new SeriesRow(sea.Start, [current]));

        var remarks = new List<Remark>();
        if (double.IsNaN(current))
        {
            remarks.Add(Reason.Missing.Naming([SeaVariable.CurrentSpeed]));
        }

        if (tally.CountSteps() > 0 && !sea.Late)
        {
            AddDamageSoFar(step, tally, remarks);
        }

        if (!double.IsNaN(current))
        {
            step.Row.Set(Catalogue.RiserRate, Duration.Year * settings.Fatigue.DamageRate(current));
        }

        // The simulation of the wake can run away where the model does not hold.
        foreach (var figure in Figures)
        {
            if (step.Row.RemoveIfNotFinite(figure))
            {
                remarks.Add(Reason.FitFailed);
            }
        }

        foreach (var remark in remarks.Distinct())
        {
            step.Row.Note(Catalogue.RiserDamage, remark);
        }
    }

    private double CountedCurrent(long start) =>
        context.State.Rows(currents, start, start + 1).FirstOrDefault().Values?[0] ?? double.NaN;

    /// <summary>Time that was not observed is charged at the mean rate, and so is the future.</summary>
    private void AddDamageSoFar(AssessedStep step, CurrentTally tally, List<Remark> remarks)
    {
        var steps = tally.CountSteps();
        var elapsed = step.Sea.Start + context.Site.Step - tally.FirstStep!.Value;
        var damage = settings.InitialDamage + (tally.SumOfRates / steps * elapsed);
        var yearsLeft = (settings.AllowedDamage - damage) * steps / tally.SumOfRates / Duration.Year;
        step.Row.Set(Catalogue.RiserDamage, damage);
        step.Row.Set(Catalogue.RiserYearsLeft, Math.Clamp(yearsLeft, 0, MostYearsLeft));

        remarks.AddRange(settings.Caveats(tally.FastestCurrent()));
        if (steps * context.Site.Step < ShortRecord)
        {
            remarks.Add(Reason.ShortRecord);
        }
    }
}
