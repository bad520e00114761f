using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Statistics.Forecasts;

namespace Plimsoll.Models.Forecasts;

/// <summary>The laws of one driver's coming peaks, from one step.</summary>
/// <param name="model">The driver's regressions.</param>
/// <param name="present">The step.</param>
/// <param name="past">The steps of the day before.</param>
/// <param name="common">The predictors that all drivers share.</param>
/// <param name="step">The length of a step.</param>
internal sealed class DriverLaws(DriverModel model, SeaState present, SeaState[] past, double[] common, long step)
{
    // How far off the scores of an assumed law may be.
    private const double AssumedScoreError = 0.35;

    // The spread of a peak grows about as the root of its lead, up to this one.
    private const long LongestGrowingLead = 12 * Duration.Hour;

    // A weather forecast is assumed to miss this share of the storms that the site alone does not see coming.
    private const double GuidedSurprises = 0.2;

    private CompletedPredictors? predictors;

    public Driver Driver => model.Driver;

    /// <summary>The seconds over which the present value was carried on from an earlier step.</summary>
    public long Age { get; init; }

    private double Now => present.Values[(int)Driver.Variable];

    /// <summary>
    /// From the site's own measurements; null if the period has no regression, or none on both sides.
    /// </summary>
    public PeakLaw? Own(ForecastPeriod period)
    {
        if (Bracket(period) is not var (before, after, share))
        {
            return null;
        }

        // A variable that never varied has taught nothing, and its present value is all that there is to go by.
        var hasVaried = model.Predictors!.Used is [0, ..];
        if (!hasVaried && !double.IsNaN(Now))
        {
            return AssumedToStay(period);
        }

        var law = PeakLaw.From(Fitted(before));
        if (share > 0)
        {
            law = law.Towards(PeakLaw.From(Fitted(after)), share);
        }

        if (Age > 0)
        {
            law = law.Widened(Math.Sqrt(1 + (2.0 * Age / Math.Min(period.To, LongestGrowingLead))));
        }

        return law.With(after.Surprises, share: 1);
    }

    /// <summary>From those and a weather forecast together; null until its errors are learned.</summary>
    public PeakLaw? Guided(ForecastPeriod period, ForecastSeries series)
    {
        if (Bracket(period) is not var (before, after, share))
        {
            return null;
        }

        var nearest = share < 0.5 ? before : after;
        if (nearest.Guided is not { } guided)
        {
            return null;
        }

        var ownCentre = double.Lerp(Fitted(before).Centre, Fitted(after).Centre, share);
        var peak = series.Peak(Driver, present.Start, period, step);
        var known = series.Predictors(Driver, present.Start, step, peak, ownCentre, Driver.Regressed(Now));
        return PeakLaw
            .From(guided.Regression.At(guided.Predictors.Complete(known)))
            .With(after.Surprises, GuidedSurprises);
    }

    /// <summary>About a weather forecast's own peak.</summary>
    public PeakLaw AssumedAbout(ForecastPeriod period, ForecastSeries series, GuidanceErrors errors, long issued)
    {
        var peak = Driver.ValueAt(series.Peak(Driver, present.Start, period, step));
        return Assumed(peak, errors.SpreadAt(present.Start - issued + ((period.From + period.To) / 2.0)));
    }

    /// <summary>About the present value, for a site with no history; null if that is unknown.</summary>
    public PeakLaw? AssumedToStay(ForecastPeriod period) =>
        double.IsNaN(Now) ? null : Assumed(Now, GuidanceErrors.OfPersistence(Driver.Variable, Now).SpreadAt(period.To));

    private PeakLaw Assumed(double peak, double spread)
    {
        double ValueAt(double error) => Driver.Variable.IsLevel() ? peak + error : peak * Math.Exp(error);
        return PeakLaw.Assumed(score => Driver.Regressed(ValueAt(Driver.Sign * spread * score)), AssumedScoreError);
    }

    private PeakForecast Fitted(PeakModel peak)
    {
        predictors ??= model.Predictors!.Complete(Predictors.OfDriver(Driver, present, past, common));
        return peak.Own.At(predictors);
    }

    // The regressions of periods as long as this one that start next before and after it, and how far it lies between.
    private (PeakModel Before, PeakModel After, double Share)? Bracket(ForecastPeriod period)
    {
        PeakModel? before = null;
        PeakModel? after = null;
        foreach (var peak in model.Peaks)
        {
            var (from, to) = peak.Period;
            if (to - from != period.To - period.From)
            {
                continue;
            }

            if (from <= period.From && (before is null || before.Period.From <= from))
            {
                before = peak;
            }

            if (from >= period.From && (after is null || after.Period.From >= from))
            {
                after = peak;
            }
        }

        if (before is null || after is null)
        {
            return null;
        }

        var span = after.Period.From - before.Period.From;
        return (before, after, span == 0 ? 0 : (double)(period.From - before.Period.From) / span);
    }
}
