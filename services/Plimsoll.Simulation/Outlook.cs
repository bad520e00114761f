using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Forecasts;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Forecasts;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>An asset's probabilities of failure in the coming hours, and its next weather window.</summary>
internal sealed class Outlook(Site site, Asset asset, IState state)
{
    /// <summary>Smaller probabilities are reported as at most this.</summary>
    private const double Floor = 1e-9;

    // The scatter of the severity about a weather forecast whose errors are not yet learned: about that of the log of a forecast wave height.
    private const double AssumedError = 0.2;

    private readonly string collection = $"outlook/{asset.Name}";
    private readonly Dictionary<SeaState, Moment> moments = new(ReferenceEqualityComparer.Instance);
    private (ForecastModel? Model, Structure? Structure) judgedBy;
    private (WeatherForecast? Issue, Foreseen? Severities) foreseen;

    private ForecastFit Fit
    {
        get =>
            field ??=
                state.Load<ForecastFit>(collection) is { } stored
                && stored.Fingerprint == site.ForecastFingerprintOf(asset)
                    ? stored
                    : new(asset.Name, "", null, Reason.TooLittleData);
        set => state.Save(collection, field = value);
    }

    /// <summary>The last model stands in for a failed fit.</summary>
    public void Apply(ForecastFit fit)
    {
        if (fit.Asset == asset.Name && fit.Fingerprint == site.ForecastFingerprintOf(asset))
        {
            Fit = fit.Lack == Reason.FitFailed ? fit with { Model = Fit.Model } : fit;
        }
    }

    /// <returns>The known values by column, and the notes.</returns>
    public (Dictionary<string, double> Values, List<StatusNote> Notes) At(
        SeaState sea,
        BoundAsset bound,
        RecentWeather weather
    )
    {
        var values = new Dictionary<string, double>();
        var notes = new List<StatusNote>();
        if (site.Horizons.Length == 0 && asset.WeatherWindow is null)
        {
            return (values, notes);
        }

        var over =
            bound.Structure is not { } structure ? _ => bound.Unknown
            : Fit.Model is { } model ? Forecaster(model, structure, sea, weather)
            : _ => Figure.Unknown(Fit.Lack!);
        void Publish(FigureDefinition name, Figure figure)
        {
            values.Set(name, figure.Estimate);
            notes.AddRange(figure.Notes(name));
        }

        // Each horizon has a fit of its own, but failure within a shorter one is failure within a longer one too.
        Estimate shorter = default;
        foreach (var horizon in site.Horizons.OrderBy(horizon => horizon.Seconds))
        {
            var figure = over(horizon.Stretch);
            Publish(
                horizon.Figure,
                figure.Estimate is { } own ? figure with { Estimate = shorter = own.AtLeast(shorter) } : figure
            );
        }

        if (asset.WeatherWindow is { } window)
        {
            // The search ends at a stretch that is unknown, since a later one might not be the first.
            var (start, figure) = window
                .Stretches(site.Step)
                .Select(stretch => (stretch.From, Figure: over(stretch)))
                .FirstOrDefault(
                    tried => !(tried.Figure.Estimate?.Value >= window.Below),
                    (0, Figure.Unknown(Reason.NoneFound))
                );
            Publish(Catalogue.WeatherWindowPf, figure);
            if (figure.Estimate is not null)
            {
                values[Catalogue.WeatherWindowIn.Column] = (double)start / Duration.Hour;
            }
        }

        return (values, notes);
    }

    // Failure given the peak, averaged over the peak. With metamodels, the ends of the interval take the light and the heavy case.
    private static Estimate Failure(Fragility[] cases, Func<double, Estimate> reaching)
    {
        Estimate Under(Fragility fragility)
        {
            var value = fragility.Regardless;
            var low = fragility.Regardless;
            var high = fragility.Regardless;
            for (var i = 0; i < fragility.Levels.Length; i++)
            {
                var reached = reaching(fragility.Levels[i]);
                var mass = fragility.Masses[i];
                (value, low, high) = (
                    value + (mass * reached.Value),
                    low + (mass * reached.Low),
                    high + (mass * reached.High)
                );
            }

            return new(Math.Min(1, value), Math.Min(1, low), Math.Min(1, high));
        }

        return cases.Select(Under).Aggregate((central, other) => central.Spanning(other)).ResolvedTo(Floor);
    }

    private Func<Stretch, Figure> Forecaster(
        ForecastModel model,
        Structure structure,
        SeaState sea,
        RecentWeather weather
    )
    {
        if (!ReferenceEquals(judgedBy.Model, model) || !ReferenceEquals(judgedBy.Structure, structure))
        {
            (judgedBy, foreseen) = ((model, structure), default);
            moments.Clear();
        }

        // One sea state at a time, so that no result depends on which others were in the batch.
        Moment MomentOf(SeaState step) =>
            moments.TryGetValue(step, out var moment)
                ? moment
                : moments[step] = Moment.Of(step.Start, model.Severities(structure, [step.Values])[0], step.Values);

        var now = MomentOf(sea);
        var missing = Array.FindAll(asset.Variables, variable => !sea.Has(variable));
        var issue = weather.ForecastAt(sea.Time);
        if (missing.Length > 0 && !sea.Has(SeaVariable.Hs) && !sea.Has(SeaVariable.WindSpeed))
        {
            return _ => Figure.Unknown(Reason.Missing.Naming(missing));
        }

        var predictors = model.Predictors.Complete(
            Predictors.Of(now, [.. weather.Seas.Where(step => step.Start < sea.Start).Select(MomentOf)])
        );
        foreseen = ReferenceEquals(foreseen.Issue, issue)
            ? foreseen
            : (issue, issue is null ? null : model.Foresee(structure, issue));
        Remark?[] remarks =
        [
            Fit.Lack,
            model.ShortRecord ? Reason.ShortRecord : null,
            missing.Length > 0 ? Reason.Inferred.Naming(missing) : null,
        ];
        return stretch =>
        {
            if (Array.Find(model.Stretches, fitted => fitted.Stretch == stretch) is not { } fitted)
            {
                return Figure.Unknown(Reason.TooLittleData);
            }

            Figure From(PeakForecast peak) =>
                new(
                    Failure(fitted.Fragility, level => peak.Reaching(ForecastModel.Regressed(level))),
                    [.. remarks.OfType<Remark>()]
                );

            var own = fitted.Own.At(predictors);
            var peak = foreseen.Severities?.Peak(sea.Start, stretch, site.Step) ?? double.NaN;
            return double.IsNaN(peak) ? (site.Forecast is null ? From(own) : From(own).With(Reason.NoForecast))
                : fitted.Guided is var (space, regression)
                    ? From(
                        regression.At(
                            space.Complete(foreseen.Severities!.Predictors(sea.Start, peak, own.Centre, now.Severity))
                        )
                    )
                : Worse(
                    From(own),
                    Failure(fitted.Fragility, level =>
                        Estimate.Exactly(StandardNormal.Cdf((peak - level) / AssumedError))
                    )
                );
        };
    }

    // A weather forecast that is not yet proven may raise the figure, and never lowers it.
    private static Figure Worse(Figure own, Estimate assumed) =>
        (
            own with
            {
                Estimate = own.Estimate!.Value.Spanning(assumed) with
                {
                    Value = Math.Max(own.Estimate.Value.Value, assumed.Value),
                },
            }
        ).With(Reason.ForecastUnproven);
}
