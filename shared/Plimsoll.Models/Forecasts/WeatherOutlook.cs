using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Statistics.Forecasts;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Models.Forecasts;

/// <summary>What is known of the weather when a forecast is made.</summary>
/// <param name="Present">The step from which it is made.</param>
/// <param name="Past">The steps of the day before, in time order.</param>
/// <param name="Issue">The newest fresh weather forecast, if any.</param>
/// <param name="Neighbours">The <see cref="NeighbourPredictors"/>.</param>
internal sealed record KnownWeather(SeaState Present, SeaState[] Past, WeatherForecast? Issue, double[] Neighbours);

/// <summary>The paths of one period of the future.</summary>
/// <param name="Paths">The paths.</param>
/// <param name="Period">Their stops and their scaling in the period.</param>
/// <param name="Law">
/// The law of the first driver, whose uncertainty stands for that of all; null with no driver.
/// </param>
/// <param name="IsAssumed">Whether they rest on a weather forecast whose errors are not learned.</param>
internal sealed record PeriodOutlook(PathBundle Paths, ScaledPeriod Period, PeakLaw? Law, bool IsAssumed)
{
    /// <summary>Whether they are centred on a weather forecast.</summary>
    public bool IsGuided { get; init; }
}

/// <summary>
/// The one forecast of a site's weather from one step, on which all its assets are judged: weighted paths of whole sea
/// states. Its parts are worked out when they are first asked for, by one thread.
/// </summary>
internal sealed class WeatherOutlook
{
    private readonly WeatherModel model;
    private readonly KnownWeather known;
    private readonly long step;
    private readonly int pathCount;
    private readonly ulong seed;
    private readonly DriverLaws[] laws;
    private readonly GuidedPaths? guidance;
    private readonly SeaState present;
    private readonly Dictionary<(ForecastPeriod, bool), PeriodOutlook?> periods = [];
    private PathBundle? ownPaths;
    private PathBundle? guidedPaths;

    /// <param name="model">The site's model.</param>
    /// <param name="known">What is known now.</param>
    /// <param name="step">The length of the site's steps.</param>
    /// <param name="pathCount">How many paths to make: a multiple of eight.</param>
    /// <param name="seed">The seed of their draws.</param>
    public WeatherOutlook(WeatherModel model, KnownWeather known, long step, int pathCount, ulong seed)
    {
        this.model = model;
        this.known = known;
        this.step = step;
        this.pathCount = pathCount;
        this.seed = seed;
        var carried = CarriedValues.From(known.Present, known.Past, step);
        present = known.Present with { Values = carried.Values };
        guidance = known.Issue is null ? null : new GuidedPaths(model, known.Issue, present, step);
        var common = model.Library is null ? [] : Predictors.OfWeather(present, known.Past, known.Neighbours);
        laws = Array.ConvertAll(model.Drivers, driver => new DriverLaws(driver, present, known.Past, common, step)
        {
            Age = carried.Ages[(int)driver.Driver.Variable],
        });
    }

    /// <summary>The paths from the site's own measurements; null if its history is too short for the period.</summary>
    public PeriodOutlook? Own(ForecastPeriod period) => Cached(period, isGuided: false);

    /// <summary>
    /// The paths about the weather forecast; null unless it covers the period in one of some variables.
    /// </summary>
    public PeriodOutlook? Guided(ForecastPeriod period, SeaVariable[] variables) =>
        CoversAny(variables, period) ? Cached(period, isGuided: true) : null;

    /// <summary>
    /// The best paths of a period as they stand, with its stops; null if there are none with some variables.
    /// </summary>
    public (PathBundle Paths, int First, int End)? Unscaled(ForecastPeriod period, SeaVariable[] variables)
    {
        var isGuided = CoversAny(variables, period);
        if (!isGuided && model.Library is null)
        {
            return null;
        }

        var paths = PathsOf(isGuided);
        var (first, end) = model.StopsOf(period);
        return Array.TrueForAll(variables, variable => paths.Values[(int)variable] is not null)
            ? (paths, first, end)
            : null;
    }

    private PathBundle PathsOf(bool isGuided)
    {
        if (isGuided)
        {
            return guidedPaths ??= MakePaths(guidance);
        }

        return ownPaths ??= MakePaths(guide: null);
    }

    private ForecastSeries? Covering(SeaVariable variable, ForecastPeriod period) =>
        guidance?.SeriesOf(variable) is { } series && series.Covers(present.Start, period, step) ? series : null;

    private bool CoversAny(SeaVariable[] variables, ForecastPeriod period) =>
        Array.Exists(variables, variable => Covering(variable, period) is not null);

    // A variable whose forecast ends early is held at its last value, which proves nothing.
    private bool IsProven(SeaVariable variable, ForecastPeriod period) =>
        Covering(variable, period) is not null && Array.Exists(model.Errors, errors => errors.Variable == variable);

    private PeriodOutlook? Cached(ForecastPeriod period, bool isGuided)
    {
        if (!periods.TryGetValue((period, isGuided), out var outlook))
        {
            outlook = isGuided ? MakeGuided(period) : MakeOwn(period);
            periods[(period, isGuided)] = outlook;
        }

        return outlook;
    }

    private PeriodOutlook? MakeOwn(ForecastPeriod period)
    {
        var drivers = new List<(Driver, PeakLaw)>();
        foreach (var driver in laws)
        {
            if (driver.Own(period) is not { } law)
            {
                return null;
            }

            drivers.Add((driver.Driver, law));
        }

        if (model.Library is null && model.Scales.Length > 0)
        {
            return null;
        }

        return Scale(PathsOf(isGuided: false), drivers, period, isAssumed: false);
    }

    private PeriodOutlook MakeGuided(ForecastPeriod period)
    {
        var paths = PathsOf(isGuided: true);
        var isAssumed = Array.Exists(model.Scales, scale =>
            guidance!.SeriesOf(scale.Variable) is not null && !IsProven(scale.Variable, period)
        );
        var drivers = new List<(Driver, PeakLaw)>();
        foreach (var driver in laws.Where(driver => paths.Values[(int)driver.Driver.Variable] is not null))
        {
            var variable = driver.Driver.Variable;
            var series = Covering(variable, period);
            var law = series is null ? driver.Own(period) : driver.Guided(period, series);
            isAssumed |= law is null;
            law ??= series is null
                ? driver.AssumedToStay(period)
                : driver.AssumedAbout(period, series, guidance!.ErrorsOf(variable), known.Issue!.Issued);
            if (law is not null)
            {
                drivers.Add((driver.Driver, law));
            }
        }

        return Scale(paths, drivers, period, isAssumed) with
        {
            IsGuided = true,
        };
    }

    private PathBundle MakePaths(GuidedPaths? guide)
    {
        var random = new RandomStream(seed);
        var draft = new PathDraft(model, pathCount);
        if (model.Library is not null)
        {
            var before = present.Start - (AnalogueSearch.TendencyRows * model.Spacing);
            var earlier = Array.FindLast(known.Past, sea =>
                sea.Start <= before && sea.Start > before - (2 * model.Spacing)
            );
            draft.TakeAnalogues(present.Values, earlier?.Values, random);
        }

        guide?.Apply(draft, random);
        return draft.Finish(random);
    }

    private PeriodOutlook Scale(
        PathBundle paths,
        List<(Driver Driver, PeakLaw Law)> drivers,
        ForecastPeriod period,
        bool isAssumed
    )
    {
        var (first, end) = model.StopsOf(period);
        var stepsPerStop = (double)((period.To / step) - (period.From / step)) / (end - first);
        var scaled = new ScaledPeriod(first, end, stepsPerStop, PeakScaling.For(paths, drivers, first, end));
        return new PeriodOutlook(paths, scaled, drivers.Count > 0 ? drivers[0].Law : null, isAssumed);
    }
}
