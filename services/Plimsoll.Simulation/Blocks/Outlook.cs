using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Forecasts;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Forecasts;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation.Blocks;

/// <summary>An asset's probabilities of failure in the coming hours, and its next weather window.</summary>
internal sealed class Outlook(AssetContext context) : IBlockFigures
{
    // The scatter of the severity about a weather forecast whose errors are not yet learned: about that of the log of
    // a forecast wave height.
    private const double AssumedError = 0.2;

    private readonly Site site = context.Site;
    private readonly Asset asset = context.Asset;
    private readonly StateKey<ForecastFit> key = new($"outlook/{context.Asset.Name}");
    private readonly string fingerprint = context.Site.ForecastFingerprintOf(context.Asset);
    private SeverityCache? severities;

    /// <summary>
    /// The newest fit for the asset as it is now defined; one without a model if there has been none.
    /// </summary>
    private ForecastFit Fit
    {
        get
        {
            var stored = context.State.Get(key);
            return stored?.Fingerprint == fingerprint
                ? stored
                : new ForecastFit(asset.Name, "", null, Reason.TooLittleData);
        }
    }

    public void Apply(Message message)
    {
        if (message is not ForecastFit fit || fit.Asset != asset.Name || fit.Fingerprint != fingerprint)
        {
            return;
        }

        // The last model stands in for a failed fit.
        context.State.Set(key, fit.WhyNoModel == Reason.FitFailed ? fit with { Model = Fit.Model } : fit);
    }

    public void AddTo(AssessedStep step)
    {
        if (site.Horizons.Length == 0 && asset.WeatherWindow is null)
        {
            return;
        }

        var failureIn = ForecasterAt(step.Sea);
        AddHorizons(step.Row, failureIn);
        if (asset.WeatherWindow is { } window)
        {
            AddWeatherWindow(step.Row, window, failureIn);
        }
    }

    private void AddHorizons(RowDraft row, Func<ForecastPeriod, Figure> failureIn)
    {
        // Each horizon has a fit of its own, but failure within a shorter one is failure within a longer one too.
        Estimate least = default;
        foreach (var horizon in site.Horizons.OrderBy(horizon => horizon.Seconds))
        {
            var figure = failureIn(horizon.Period);
            if (figure.Estimate is { } own)
            {
                least = own.AtLeast(least);
                figure = figure with { Estimate = least };
            }

            row.Set(horizon.Figure, figure);
        }
    }

    private void AddWeatherWindow(RowDraft row, WeatherWindow window, Func<ForecastPeriod, Figure> failureIn)
    {
        foreach (var stretch in window.WorkPeriods(site.Step))
        {
            var figure = failureIn(stretch);
            if (figure.Estimate is { } estimate && estimate.Value >= window.Below)
            {
                continue;
            }

            // The search also ends at a stretch that is unknown, since a later one might not be the first.
            row.Set(Catalogue.WeatherWindowPf, figure);
            if (figure.Estimate is not null)
            {
                row.Set(Catalogue.WeatherWindowIn, (double)stretch.From / Duration.Hour);
            }

            return;
        }

        row.Note(Catalogue.WeatherWindowPf, Reason.NoneFound);
    }

    /// <summary>What gives the probability of failure in any stretch after a sea state.</summary>
    private Func<ForecastPeriod, Figure> ForecasterAt(SeaState sea)
    {
        if (context.Bound.Structure is not { } structure)
        {
            return _ => context.Bound.UnknownFigure;
        }

        var fit = Fit;
        if (fit.Model is not { } model)
        {
            return _ => Figure.Unknown(fit.WhyNoModel!);
        }

        var missing = Array.FindAll(asset.Variables, variable => !sea.Has(variable));
        if (missing.Length > 0 && !sea.Has(SeaVariable.Hs) && !sea.Has(SeaVariable.WindSpeed))
        {
            return _ => Figure.Unknown(Reason.Missing.Naming(missing));
        }

        if (severities is null || !severities.IsFor(model, structure))
        {
            severities = new SeverityCache(model, structure);
        }

        var now = severities.MomentOf(sea);
        var past = context.Weather.Seas.Where(earlier => earlier.Start < sea.Start).Select(severities.MomentOf);
        var basis = new ForecastBasis(
            model,
            now,
            model.Predictors.Complete(Predictors.Compute(now, [.. past])),
            severities.SeveritiesOfForecast(context.Weather.ForecastAt(sea.Time)),
            RemarksOn(fit, missing)
        );
        return stretch => FailureIn(stretch, basis);
    }

    private static Remark[] RemarksOn(ForecastFit fit, SeaVariable[] missing)
    {
        var remarks = new List<Remark>();
        if (fit.WhyNoModel is not null)
        {
            remarks.Add(fit.WhyNoModel);
        }

        if (fit.Model!.ShortRecord)
        {
            remarks.Add(Reason.ShortRecord);
        }

        if (missing.Length > 0)
        {
            remarks.Add(Reason.Inferred.Naming(missing));
        }

        return [.. remarks];
    }

    private Figure FailureIn(ForecastPeriod stretch, ForecastBasis basis)
    {
        if (Array.Find(basis.Model.Stretches, candidate => candidate.Stretch == stretch) is not { } fitted)
        {
            return Figure.Unknown(Reason.TooLittleData);
        }

        var now = basis.Now;
        var own = fitted.Own.At(basis.Predictors);
        var forecastPeak = basis.Weather?.Peak(now.Start, stretch, site.Step) ?? double.NaN;
        if (double.IsNaN(forecastPeak))
        {
            return site.Forecast is null ? From(own) : From(own).With(Reason.NoForecast);
        }

        if (fitted.Guided is { } guided)
        {
            var predictors = basis.Weather!.Predictors(now.Start, forecastPeak, own.Centre, now.Severity);
            return From(guided.Regression.At(guided.Predictors.Complete(predictors)));
        }

        return RaisedTo(From(own), Failure(fitted.Fragility, ReachingWithAssumedError));

        Figure From(PeakForecast peak) =>
            new(Failure(fitted.Fragility, level => peak.Reaching(ForecastModel.Regressed(level))), basis.Remarks);

        Estimate ReachingWithAssumedError(double level) =>
            Estimate.Exactly(StandardNormal.Cdf((forecastPeak - level) / AssumedError));
    }

    /// <summary>
    /// Failure given the peak, averaged over the peak. With metamodels, the ends of the interval take the light and the
    /// heavy case.
    /// </summary>
    private static Estimate Failure(Fragility[] cases, Func<double, Estimate> reaching)
    {
        var failure = cases.Select(Under).Aggregate((central, other) => central.Spanning(other));
        return failure.ResolvedTo(FailureProbability.ForecastFloor);

        Estimate Under(Fragility fragility)
        {
            var value = fragility.Regardless;
            var low = fragility.Regardless;
            var high = fragility.Regardless;
            for (var i = 0; i < fragility.Levels.Length; i++)
            {
                var reached = reaching(fragility.Levels[i]);
                var mass = fragility.Masses[i];
                value += mass * reached.Value;
                low += mass * reached.Low;
                high += mass * reached.High;
            }

            return new Estimate(Math.Min(1, value), Math.Min(1, low), Math.Min(1, high));
        }
    }

    /// <summary>A weather forecast that is not yet proven may raise the figure, and never lowers it.</summary>
    private static Figure RaisedTo(Figure own, Estimate assumed)
    {
        var estimate = own.Estimate!.Value;
        var raised = estimate.Spanning(assumed) with { Value = Math.Max(estimate.Value, assumed.Value) };
        return new Figure(raised, own.Remarks).With(Reason.ForecastUnproven);
    }

    /// <summary>What all the forecasts that are made in one step share.</summary>
    private sealed record ForecastBasis(
        ForecastModel Model,
        Moment Now,
        CompletedPredictors Predictors,
        ForecastSeverities? Weather,
        Remark[] Remarks
    );
}
