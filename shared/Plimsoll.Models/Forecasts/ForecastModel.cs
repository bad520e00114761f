using System.Text.Json.Serialization;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Forecasts;

namespace Plimsoll.Models.Forecasts;

/// <summary>
/// What forecasts an asset's failure: a scale of severity, a forecast of its peak in each stretch, and the chance of
/// failure given that peak.
/// </summary>
/// <param name="Scale">The scale.</param>
/// <param name="Floor">Milder seas all count as this severity.</param>
/// <param name="Predictors">The predictors that the site has.</param>
/// <param name="Stretches">The forecast of each stretch that the history was long enough to fit.</param>
/// <param name="StandIns">What stands for a variable that a weather forecast lacks.</param>
/// <param name="ShortRecord">It has not seen every season.</param>
internal sealed record ForecastModel(
    [property: JsonPropertyName("scale")] SeverityScale Scale,
    [property: JsonPropertyName("floor")] double Floor,
    [property: JsonPropertyName("predictors")] PredictorSpace Predictors,
    [property: JsonPropertyName("stretches")] StretchModel[] Stretches,
    [property: JsonPropertyName("stand_ins")] StandIn[] StandIns,
    [property: JsonPropertyName("short_record")] bool ShortRecord
)
{
    /// <summary>Seas that are further beyond a limit, seven times as high, all count as this severity.</summary>
    public const double Ceiling = 2;

    // Errors are most alike over all seas on a scale between the logarithm of the wave height and its square root.
    private const double Power = 0.25;

    /// <summary>A severity on the scale on which it is regressed.</summary>
    public static double Regressed(double severity) => (Math.Exp(Power * severity) - 1) / Power;

    /// <summary>The severity of each sea state; NaN where it lacks a variable.</summary>
    public double[] Severities(Structure structure, IReadOnlyList<double[]> seas)
    {
        var complete = seas.Index()
            .Where(sea => Array.TrueForAll(structure.Environment, slot => !double.IsNaN(sea.Item[slot])))
            .ToList();
        var environment = new double[]?[SeaVariables.All.Length];
        var severities = Enumerable.Repeat(double.NaN, seas.Count).ToArray();
        if (complete.Count == 0)
        {
            return severities;
        }

        foreach (var slot in structure.Environment)
        {
            environment[slot] = [.. complete.Select(sea => sea.Item[slot])];
        }

        foreach (var (sea, severity) in complete.Zip(Scale.Measure(structure, environment, complete.Count).Severity))
        {
            severities[sea.Index] = Math.Clamp(severity, Floor, Ceiling);
        }

        return severities;
    }

    /// <summary>The severities that a weather forecast foresees.</summary>
    public ForecastSeverities SeveritiesOfForecast(Structure structure, WeatherForecast forecast)
    {
        var seas = forecast.Times.Select(
            (_, i) =>
            {
                var values = Array.ConvertAll(SeaVariables.Names, name =>
                    forecast.Values.GetValueOrDefault(name)?[i] ?? double.NaN
                );
                foreach (var standIn in StandIns)
                {
                    standIn.Fill(values, forecast);
                }

                return values;
            }
        );
        var known = forecast
            .Times.Zip(Severities(structure, [.. seas]))
            .Where(point => !double.IsNaN(point.Second))
            .ToList();
        return new ForecastSeverities(
            [.. known.Select(point => (double)point.First)],
            [.. known.Select(point => point.Second)]
        );
    }
}

/// <summary>The forecast of one stretch.</summary>
/// <param name="Stretch">The span of time ahead that is forecast.</param>
/// <param name="Own">Its peak severity, from the site's own measurements.</param>
/// <param name="Fragility">
/// Failure given that peak: the central case, and with metamodels the light and the heavy.
/// </param>
/// <param name="Guided">
/// The peak from that forecast and the weather forecast together, once the errors of the latter are learned.
/// </param>
internal sealed record StretchModel(
    [property: JsonPropertyName("stretch")] ForecastPeriod Stretch,
    [property: JsonPropertyName("own")] PeakRegression Own,
    [property: JsonPropertyName("fragility")] Fragility[] Fragility,
    [property: JsonPropertyName("guided")] GuidedModel? Guided = null
);

/// <summary>A regression on <see cref="ForecastSeverities.Predictors"/>.</summary>
internal sealed record GuidedModel(
    [property: JsonPropertyName("predictors")] PredictorSpace Predictors,
    [property: JsonPropertyName("regression")] PeakRegression Regression
);

/// <summary>A variable's usual value: a factor times a power of another variable, or the factor alone.</summary>
internal sealed record StandIn(
    [property: JsonPropertyName("variable")] SeaVariable Variable,
    [property: JsonPropertyName("factor")] double Factor,
    [property: JsonPropertyName("of")] SeaVariable? Of,
    [property: JsonPropertyName("power")] double Power
)
{
    /// <summary>
    /// Only a variable that the forecast never has is filled in. One that ends early, ends the forecast.
    /// </summary>
    public void Fill(double[] values, WeatherForecast forecast)
    {
        if (!forecast.Values.ContainsKey(Variable.Name()))
        {
            values[(int)Variable] = Factor * (Of is { } other ? Math.Pow(values[(int)other], Power) : 1);
        }
    }
}
