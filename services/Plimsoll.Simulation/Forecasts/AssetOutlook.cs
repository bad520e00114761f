using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Forecasts;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Statistics;

namespace Plimsoll.Simulation.Forecasts;

/// <summary>
/// An asset's probabilities of failure in the coming hours, and its next weather window, from one step.
/// </summary>
/// <param name="site">The site.</param>
/// <param name="asset">The asset.</param>
/// <param name="sea">The step.</param>
/// <param name="fit">The site's newest weather fit, if any.</param>
internal sealed class AssetOutlook(Site site, Asset asset, SeaState sea, WeatherFit? fit)
{
    // A period is passed over if this share of the unscaled paths fails in it, beyond twice the share that is accepted.
    private const double PlainlyUnworkable = 0.1;

    private readonly SeaVariable[] missing = Array.FindAll(asset.Variables, variable => !sea.Has(variable));

    /// <summary>The figures of an asset that cannot be judged at all.</summary>
    public RowDraft Unknown(Figure why) => Draft(_ => why, isRuledOut: (_, _) => false);

    /// <param name="weather">The site's forecast.</param>
    /// <param name="risk">The asset's judge.</param>
    public RowDraft Judge(WeatherOutlook weather, PeriodRisk risk)
    {
        var glances = new Dictionary<PathBundle, Func<int, int, double>>(ReferenceEqualityComparer.Instance);
        return Draft(period => FailureIn(period, weather, risk), IsRuledOut);

        // Most periods of a rough season are plainly unworkable, and need not be scaled and solved.
        bool IsRuledOut(ForecastPeriod period, double below)
        {
            if (IsBlind || weather.Unscaled(period, asset.Variables) is not var (paths, first, end))
            {
                return false;
            }

            if (!glances.TryGetValue(paths, out var shareFailing))
            {
                shareFailing = risk.Glance(paths);
                glances[paths] = shareFailing;
            }

            return shareFailing(first, end) >= PlainlyUnworkable + (2 * below);
        }
    }

    private RowDraft Draft(Func<ForecastPeriod, Figure> failureIn, Func<ForecastPeriod, double, bool> isRuledOut)
    {
        var row = new RowDraft();

        // Each horizon has peaks of its own, but failure within a shorter one is failure within a longer one too.
        Estimate least = default;
        foreach (var horizon in site.Horizons.OrderBy(horizon => horizon.Seconds))
        {
            var figure = failureIn(horizon.Period);
            if (figure.Estimate is { } own)
            {
                least = own.AtLeast(least);
                figure = figure with { Estimate = least };
            }

            row.Set(horizon.Figure, PeriodRisk.Resolved(figure));
        }

        if (asset.WeatherWindow is { } window)
        {
            var candidates = window.WorkPeriods(site.Step).Where(period => !isRuledOut(period, window.Below));
            AddWeatherWindow(row, candidates, window.Below, failureIn);
        }

        return row;
    }

    private static void AddWeatherWindow(
        RowDraft row,
        IEnumerable<ForecastPeriod> periods,
        double below,
        Func<ForecastPeriod, Figure> failureIn
    )
    {
        foreach (var period in periods)
        {
            var figure = PeriodRisk.Resolved(failureIn(period));
            if (figure.Estimate is { } estimate && estimate.Value >= below)
            {
                continue;
            }

            // The search also ends at a period that is unknown, since a later one might not be the first.
            row.Set(Catalogue.WeatherWindowPf, figure);
            if (figure.Estimate is not null)
            {
                row.Set(Catalogue.WeatherWindowIn, (double)period.From / Duration.Hour);
            }

            return;
        }

        row.Note(Catalogue.WeatherWindowPf, Reason.NoneFound);
    }

    /// <summary>
    /// The paths to judge the asset on. A weather forecast that is not yet proven may raise the figure, and never
    /// lowers it, so the site's own paths then stand beside it.
    /// </summary>
    private List<PeriodOutlook> Sources(ForecastPeriod period, WeatherOutlook weather)
    {
        var sources = new List<PeriodOutlook>();
        var guided = weather.Guided(period, asset.Variables);
        if (guided is not null && HasEveryVariable(guided))
        {
            sources.Add(guided);
        }

        var needsOwn = sources is not [{ IsAssumed: false }];
        if (needsOwn && !IsBlind && weather.Own(period) is { } own && HasEveryVariable(own))
        {
            sources.Add(own);
        }

        return sources;
    }

    // With neither waves nor wind, nothing says what the missing variables are doing.
    private bool IsBlind => missing.Length > 0 && !sea.Has(SeaVariable.Hs) && !sea.Has(SeaVariable.WindSpeed);

    private bool HasEveryVariable(PeriodOutlook outlook) =>
        Array.TrueForAll(asset.Variables, variable => outlook.Paths.Values[(int)variable] is not null);

    private Figure FailureIn(ForecastPeriod period, WeatherOutlook weather, PeriodRisk risk)
    {
        var sources = Sources(period, weather);
        if (sources.Count == 0)
        {
            return Figure.Unknown(WhyUnknown());
        }

        var estimates = sources.ConvertAll(risk.FailureIn);
        var value = estimates.Max(estimate => estimate.Value);
        var spanning = estimates.Aggregate((one, other) => one.Spanning(other));
        return new Figure(spanning with { Value = value }, [.. RemarksOn(sources[0])]);
    }

    private Remark WhyUnknown()
    {
        var unobserved = asset.Variables.Intersect(fit?.Unobserved ?? []).ToList();
        if (unobserved.Count > 0)
        {
            return Reason.Missing.Naming(unobserved);
        }

        if (fit is { Model: null, HasFailed: true })
        {
            return Reason.FitFailed;
        }

        return fit?.Model is not null && IsBlind ? Reason.Missing.Naming(missing) : Reason.TooLittleData;
    }

    private IEnumerable<Remark> RemarksOn(PeriodOutlook first)
    {
        if (fit is { HasFailed: true })
        {
            yield return Reason.FitFailed;
        }

        if (asset.Variables.Length > 0 && fit?.Model is not { ShortRecord: false })
        {
            yield return Reason.ShortRecord;
        }

        if (missing.Length > 0)
        {
            yield return Reason.Inferred.Naming(missing);
        }

        if (first.IsAssumed)
        {
            yield return Reason.ForecastUnproven;
        }
        else if (site.Forecast is not null && !first.IsGuided && asset.Variables.Length > 0)
        {
            yield return Reason.NoForecast;
        }
    }
}
