using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Statistics.Forecasts;

namespace Plimsoll.Models.Forecasts;

/// <summary>
/// What forecasts a site's weather: past stretches that give the paths their shapes, regressions that give them their
/// peaks, and the errors of the site's weather forecasts.
/// </summary>
/// <param name="Spacing">The seconds from one stop of a path to the next.</param>
/// <param name="Stops">How many stops reach the end of the longest period.</param>
/// <param name="Scales">The variables that the paths have.</param>
/// <param name="Library">The past stretches; null for a site with too little history.</param>
/// <param name="Drivers">The extremes that are regressed.</param>
/// <param name="Errors">The errors of weather forecasts, for the variables of which they are learned.</param>
/// <param name="ShortRecord">It has not seen every season.</param>
internal sealed record WeatherModel(
    [property: JsonPropertyName("spacing")] long Spacing,
    [property: JsonPropertyName("stops")] int Stops,
    [property: JsonPropertyName("scales")] MovingScale[] Scales,
    [property: JsonPropertyName("library")] AnalogueLibrary? Library,
    [property: JsonPropertyName("drivers")] DriverModel[] Drivers,
    [property: JsonPropertyName("errors")] GuidanceErrors[] Errors,
    [property: JsonPropertyName("short_record")] bool ShortRecord
)
{
    // Longer horizons get their stops further apart.
    private const int MostStops = 240;

    private readonly Lazy<AnalogueSearch?> search = new(() =>
        Library is null ? null : new AnalogueSearch(Library, Scales.Length, Stops)
    );

    /// <summary>
    /// For each period of the paths, its least value over the root of the wave height, in the site's rough seas.
    /// </summary>
    [JsonPropertyName("shortest_periods")]
    public Dictionary<SeaVariable, double> ShortestPeriods { get; init; } = [];

    [JsonIgnore]
    public AnalogueSearch? Search => search.Value;

    /// <summary>The spacing and the number of the stops of a site's paths.</summary>
    /// <param name="periods">The periods to be forecast.</param>
    /// <param name="cadence">The usual interval between the site's observations.</param>
    public static (long Spacing, int Stops) LayOut(ForecastPeriod[] periods, long cadence)
    {
        var shortest = periods.Min(period => period.To - period.From);
        var longest = periods.Max(period => period.To);
        var finest = Math.Max(Math.Min(Duration.Hour, shortest), cadence);
        var spacing = finest * Math.Max(1, (long)Math.Ceiling((double)longest / MostStops / finest));
        return (spacing, Math.Max(1, (int)Math.Ceiling((double)longest / spacing)));
    }

    /// <summary>The extremes that are regressed for paths of some variables.</summary>
    /// <param name="variables">The variables of the paths.</param>
    /// <param name="harmWhenLow">Those among them of which a low value can fail an asset.</param>
    public static IEnumerable<(SeaVariable Variable, int Sign)> ExtremesOf(
        SeaVariable[] variables,
        IReadOnlyCollection<SeaVariable> harmWhenLow
    )
    {
        foreach (var variable in variables)
        {
            // A period grows with the wave height, where the paths have one.
            if (variable.IsDirection() || (variable.IsPeriod() && variables.Contains(SeaVariable.Hs)))
            {
                continue;
            }

            yield return (variable, 1);
            if (variable.IsLevel() || variable.IsPeriod() || harmWhenLow.Contains(variable))
            {
                yield return (variable, -1);
            }
        }
    }

    /// <summary>The model of a site that has nothing but a weather forecast to go by.</summary>
    public static WeatherModel WithoutHistory(SeaVariable[] variables, ForecastPeriod[] periods)
    {
        var (spacing, stops) = LayOut(periods, cadence: 0);
        var drivers = ExtremesOf(variables, variables)
            .Select(extreme => new Driver(extreme.Variable, extreme.Sign, Usual: 1, Spread: 1, Floor: 0))
            .Select(driver => new DriverModel(driver, Predictors: null, Peaks: []));
        var scales = Array.ConvertAll(variables, variable => MovingScale.For(variable, usual: 1));
        return new WeatherModel(spacing, stops, scales, Library: null, [.. drivers], Errors: [], ShortRecord: true);
    }

    public bool Has(SeaVariable variable) => Array.Exists(Scales, scale => scale.Variable == variable);

    /// <summary>The stops that a period holds.</summary>
    public (int First, int End) StopsOf(ForecastPeriod period)
    {
        var first = (int)Math.Min(period.From / Spacing, Stops - 1);
        return (first, Math.Clamp((int)Math.Ceiling((double)period.To / Spacing), first + 1, Stops));
    }
}

/// <summary>The regressions of one extreme.</summary>
/// <param name="Driver">The extreme.</param>
/// <param name="Predictors">The predictors that the site has; null where nothing is learned.</param>
/// <param name="Peaks">
/// Its regression for each period that the history was long enough to fit. Of the many periods of a weather window only
/// some have one, and the others lie between.
/// </param>
internal sealed record DriverModel(
    [property: JsonPropertyName("driver")] Driver Driver,
    [property: JsonPropertyName("predictors")] PredictorSpace? Predictors,
    [property: JsonPropertyName("peaks")] PeakModel[] Peaks
);

/// <summary>The forecast of one extreme in one period.</summary>
/// <param name="Period">The span of time ahead.</param>
/// <param name="Own">From the site's own measurements.</param>
/// <param name="Surprises">The peaks that come unforetold.</param>
/// <param name="Guided">From that forecast and the weather forecast together, once its errors are learned.</param>
internal sealed record PeakModel(
    [property: JsonPropertyName("period")] ForecastPeriod Period,
    [property: JsonPropertyName("own")] PeakRegression Own,
    [property: JsonPropertyName("surprises")] Surprises Surprises,
    [property: JsonPropertyName("guided")] GuidedModel? Guided
);

/// <summary>A regression on <see cref="ForecastSeries.Predictors"/>.</summary>
internal sealed record GuidedModel(
    [property: JsonPropertyName("predictors")] PredictorSpace Predictors,
    [property: JsonPropertyName("regression")] PeakRegression Regression
);
