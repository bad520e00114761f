using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Forecasts;
using Plimsoll.Statistics.Forecasts;

namespace Plimsoll.Models.LookAhead;

/// <summary>
/// The weather hour by hour from one step, for its fans and its operations. Its paths are made when they are first
/// asked for, by one thread.
/// </summary>
internal sealed class ComingWeather
{
    private readonly LookAheadPlan plan;
    private readonly KnownWeather known;
    private readonly WeatherOutlook outlook;
    private readonly CarriedValues carried;
    private readonly Dictionary<SeaVariable, ForecastSeries> series = [];
    private readonly Lazy<PathSet?> own;
    private readonly Lazy<PathSet?> guided;

    /// <param name="plan">What the model was fitted for.</param>
    /// <param name="model">The model.</param>
    /// <param name="known">What is known now.</param>
    /// <param name="pathCount">How many paths to make: a multiple of eight.</param>
    /// <param name="seed">The seed of their draws.</param>
    public ComingWeather(LookAheadPlan plan, WeatherModel model, KnownWeather known, int pathCount, ulong seed)
    {
        this.plan = plan;
        this.known = known;
        Model = model;
        outlook = new WeatherOutlook(model, known, Step, pathCount, seed);
        carried = CarriedValues.From(known.Present, known.Past, Step);
        foreach (var variable in plan.Variables.Where(model.Has))
        {
            if (known.Issue is not null && ForecastSeries.From(known.Issue, variable) is { } forecast)
            {
                series[variable] = forecast;
            }
        }

        own = new Lazy<PathSet?>(() => MakePaths(isGuided: false), isThreadSafe: false);
        guided = new Lazy<PathSet?>(() => MakePaths(isGuided: true), isThreadSafe: false);
    }

    public WeatherModel Model { get; }

    public SeaState Present => known.Present;

    /// <summary>When the weather forecast was issued; null if there is no fresh one.</summary>
    public long? Issued => known.Issue?.Issued;

    /// <summary>When the paths' first stop begins.</summary>
    public long Origin => Present.Start + Step;

    /// <summary>The paths about the weather forecast. They speak only as far as <see cref="GuidedStops"/>.</summary>
    public PathSet? Guided => guided.Value;

    private long Step => plan.Site.Step;

    /// <summary>
    /// The paths from the site's own measurements; null unless it has learned and just measured some variables.
    /// </summary>
    public PathSet? Own(SeaVariable[] variables) =>
        Array.TrueForAll(variables, variable => Model.Has(variable) && IsMeasured(variable)) ? own.Value : null;

    /// <summary>Whether a variable was measured in this step or in the last few hours.</summary>
    public bool IsMeasured(SeaVariable variable) => !double.IsNaN(carried.Values[(int)variable]);

    /// <summary>What quality control doubts in the value of a variable that the paths start from.</summary>
    public IEnumerable<StatusNote> DoubtsOf(SeaVariable variable)
    {
        var source = IsMeasured(variable) ? known.Past.Append(Present).Last(sea => sea.Has(variable)) : null;

        // A collapsed value is not used, so it casts no doubt on that of a feed which stands in.
        return (source?.Notes ?? []).Where(note =>
            note.About == variable.Name()
            && note.Remark.Reason == Reason.Suspect
            && note.Remark.Subjects is not [QualitySettings.CollapseTestName]
        );
    }

    /// <summary>The step's values, with any that were last measured within some seconds before it.</summary>
    public double[] ValuesWithin(long age) => CarriedValues.From(Present, known.Past, Step, age).Values;

    /// <summary>
    /// How many stops the weather forecast covers in some variables. Those that it lacks altogether follow the site's
    /// own past, if that is learned.
    /// </summary>
    public int GuidedStops(SeaVariable[] variables)
    {
        var forecast = Array.FindAll(variables, series.ContainsKey);
        var hasTheRest = variables
            .Except(forecast)
            .All(variable => Model.Library is not null && Model.Has(variable) && IsMeasured(variable));
        return forecast.Length > 0 && hasTheRest && Guided is not null ? forecast.Min(CoveredStops) : 0;
    }

    /// <summary>
    /// Whether the errors of the weather forecast are learned for some variables, as far as it has them.
    /// </summary>
    public bool IsProven(SeaVariable[] variables) =>
        variables
            .Where(series.ContainsKey)
            .All(variable => Array.Exists(Model.Errors, errors => errors.Variable == variable));

    /// <summary>The weather forecast itself at each stop; null unless it has some variables.</summary>
    public SeaPoints? Forecast(SeaVariable[] variables)
    {
        if (!Array.TrueForAll(variables, series.ContainsKey))
        {
            return null;
        }

        var columns = new double[]?[SeaVariables.All.Length];
        foreach (var variable in variables)
        {
            columns[(int)variable] = [.. Enumerable.Range(0, Model.Stops).Select(stop => ForecastAt(variable, stop))];
        }

        return new SeaPoints(columns, Model.Stops);
    }

    private double ForecastAt(SeaVariable variable, int stop)
    {
        var from = Origin + (stop * Model.Spacing);
        var value = series[variable].At(series[variable].TimeFor(from, from + Model.Spacing));
        return variable.IsDirection() ? SectorLimit.Wrapped(value) : value;
    }

    private int CoveredStops(SeaVariable variable)
    {
        // A forecast that covers a period covers its beginning too, so the end is found by halving.
        var covered = 0;
        var uncovered = Model.Stops + 1;
        while (uncovered - covered > 1)
        {
            var stops = (covered + uncovered) / 2;
            if (series[variable].Covers(Present.Start, new ForecastPeriod(0, stops * Model.Spacing), Step))
            {
                covered = stops;
            }
            else
            {
                uncovered = stops;
            }
        }

        return covered;
    }

    private PathSet? MakePaths(bool isGuided)
    {
        // With no variable to be covered, the outlook gives its own paths.
        var first = plan.Stretches[0];
        SeaVariable[] leading = isGuided ? [.. series.Keys.Where(variable => IsCovered(variable, first)).Take(1)] : [];
        if ((isGuided && leading.Length == 0) || outlook.Unscaled(first, leading) is not var (bundle, _, _))
        {
            return null;
        }

        var paths = PathSet.From(bundle, plan.Variables);
        if (Model.Library is not null)
        {
            MatchPeaks(paths, isGuided);
        }

        return paths;
    }

    private bool IsCovered(SeaVariable variable, ForecastPeriod period) =>
        series[variable].Covers(Present.Start, period, Step);

    private void MatchPeaks(PathSet paths, bool isGuided)
    {
        var present = Present with { Values = carried.Values };
        var common = Predictors.OfWeather(present, known.Past, known.Neighbours);
        var maxima = Model.Drivers.Where(each => each.Driver.Sign > 0 && each.Driver.Variable.IsHeightOrSpeed());
        foreach (var model in maxima)
        {
            var variable = model.Driver.Variable;
            var laws = new DriverLaws(model, present, known.Past, common, Step) { Age = carried.Ages[(int)variable] };
            PeakMatching.Apply(
                paths,
                model.Driver,
                Array.ConvertAll(plan.Stretches, stretch => LawOf(laws, stretch, isGuided))
            );
        }
    }

    private StretchLaw LawOf(DriverLaws laws, ForecastPeriod stretch, bool isGuided)
    {
        var variable = laws.Driver.Variable;
        PeakLaw? law = null;
        if (!isGuided || !series.TryGetValue(variable, out var forecast))
        {
            law = laws.Own(stretch);
        }
        else if (IsCovered(variable, stretch))
        {
            law = laws.Guided(stretch, forecast);
        }

        var (first, end) = Model.StopsOf(stretch);
        return new StretchLaw(first, end, law);
    }
}
