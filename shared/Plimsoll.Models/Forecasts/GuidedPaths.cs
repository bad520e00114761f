using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Models.Forecasts;

/// <summary>
/// Centres paths on a weather forecast, in every variable that it has. Each path is the forecast, its bias, and an
/// error that starts from the present one and wanders as the site's past errors did.
/// </summary>
/// <param name="model">The site's model.</param>
/// <param name="issue">The weather forecast.</param>
/// <param name="present">The present step, with any gaps filled that can be.</param>
/// <param name="step">The length of a step.</param>
internal sealed class GuidedPaths(WeatherModel model, WeatherForecast issue, SeaState present, long step)
{
    // The errors of waves and wind go together to about this degree.
    private const double SharedError = 0.6;

    // Some forecasts go far more wrong than others. The log of a path's error has this standard deviation.
    private const double ErrorVariation = 0.3;

    // With no period to go by, the sea is taken to be fully developed: the period over the root of the wave height.
    private const double DevelopedPeakPeriod = 5;
    private const double DevelopedCrossingPeriod = 3.6;

    // A direction of which nothing is known is given this standard deviation in degrees, which covers the compass.
    private const double UnknownDirectionSpread = 300;

    // The present error counts for at most this many standard deviations.
    private const double LargestPresentError = 4;

    private const int NoiseLength = 1 << 13;

    private static readonly double[] Noise = MakeNoise();

    private readonly ForecastSeries?[] series = Array.ConvertAll(SeaVariables.All, variable =>
        model.Has(variable) ? ForecastSeries.From(issue, variable) : null
    );

    /// <summary>What the forecast says of a variable; null if nothing.</summary>
    public ForecastSeries? SeriesOf(SeaVariable variable) => series[(int)variable];

    /// <summary>The errors that a variable's forecast is given.</summary>
    public GuidanceErrors ErrorsOf(SeaVariable variable) =>
        Array.Find(model.Errors, errors => errors.Variable == variable)
        ?? GuidanceErrors.Assumed(variable, SeriesOf(variable)!.Values.Max(Math.Abs));

    /// <summary>Replaces the variables that the forecast has, and gives the paths any that they still lack.</summary>
    public void Apply(PathDraft paths, RandomStream random)
    {
        var pastHeights = paths[SeaVariable.Hs];
        var shared = random.Bits();
        foreach (var scale in model.Scales)
        {
            var variable = scale.Variable;
            if (SeriesOf(variable) is { } forecast)
            {
                var source = new Source(scale, forecast, ErrorsOf(variable), issue.Issued);
                paths[variable] = Around(source, paths.Groups, shared, random.Bits());
            }
            else if (paths[variable] is null && Persistence(scale) is { } source)
            {
                paths[variable] = Around(source, paths.Groups, shared, random.Bits());
            }
            else if (variable.IsPeriod() && pastHeights is not null && paths[variable] is { } periods)
            {
                var heights = paths[SeaVariable.Hs]!;
                paths[variable] =
                [
                    .. periods.Select((period, i) => period + (PathDraft.PeriodGrowth * (heights[i] - pastHeights[i]))),
                ];
            }
        }
    }

    private static double[] MakeNoise()
    {
        var random = new RandomStream(RandomStream.SeedOf("forecast errors", 0));
        return [.. Enumerable.Range(0, NoiseLength + Lane.Count).Select(_ => random.Normal())];
    }

    private static Lanes NoiseAt(ulong place, int draw) =>
        Lane.Load(Noise, (int)((place + (ulong)(draw * (Lane.Count + 1))) % NoiseLength));

    // What a site with no history can say of a variable that the forecast lacks; null if nothing.
    private Source? Persistence(MovingScale scale)
    {
        var variable = scale.Variable;
        var now = present.Values[(int)variable];
        var errors = GuidanceErrors.OfPersistence(variable, now);
        if (variable.IsPeriod() && SeriesOf(SeaVariable.Hs) is { } heights)
        {
            var ratio = variable == SeaVariable.Tp ? DevelopedPeakPeriod : DevelopedCrossingPeriod;
            var periods = heights with { Values = Array.ConvertAll(heights.Values, hs => ratio * Math.Sqrt(hs + 0.1)) };
            return new Source(scale, periods, errors, present.Start);
        }

        if (double.IsNaN(now) && variable.IsDirection())
        {
            var anyDirection = errors with { Spreads = [UnknownDirectionSpread, UnknownDirectionSpread] };
            return new Source(scale, new ForecastSeries([0], [0]), anyDirection, present.Start);
        }

        return double.IsNaN(now) ? null : new Source(scale, new ForecastSeries([0], [now]), errors, present.Start);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes[] Around(Source source, int groups, ulong sharedPlace, ulong ownPlace)
    {
        var (centres, spreads) = Course(source);
        var variable = source.Scale.Variable;
        var errsAlone = variable.IsDirection() || variable.IsLevel() || variable.IsPeriod();
        var shared = errsAlone ? 0 : Math.Sqrt(SharedError);
        var own = Math.Sqrt(1 - (shared * shared));
        var kept = Math.Exp(-model.Spacing / source.Errors.Memory);
        var fresh = Math.Sqrt(1 - (kept * kept));
        var presentError = PresentError(source);
        var places = new Lanes[groups * model.Stops];
        var draw = 0;
        for (var group = 0; group < groups; group++)
        {
            var size = Vector512.Exp(ErrorVariation * (NoiseAt(sharedPlace, draw++) - Lane.All(ErrorVariation)));
            var error = double.IsNaN(presentError) ? size * NoiseAt(ownPlace, draw) : Lane.All(presentError);
            draw++;
            for (var stop = 0; stop < model.Stops; stop++)
            {
                var shock = (shared * NoiseAt(sharedPlace, draw)) + (own * NoiseAt(ownPlace, draw));
                draw++;
                error = (kept * error) + (fresh * size * shock);
                places[(group * model.Stops) + stop] = Lane.All(centres[stop]) + (spreads[stop] * error);
            }
        }

        return places;
    }

    private (double[] Centres, double[] Spreads) Course(Source source)
    {
        var centres = new double[model.Stops];
        var spreads = new double[model.Stops];
        for (var stop = 0; stop < centres.Length; stop++)
        {
            var from = present.Start + step + (stop * model.Spacing);
            var time = source.Series.TimeFor(from, from + model.Spacing);
            centres[stop] = source.Scale.From(source.Series.At(time)) + source.Errors.Bias;
            spreads[stop] = source.Errors.SpreadAt(time - source.Issued);
        }

        return (centres, spreads);
    }

    // In standard deviations; NaN where the present or its forecast is unknown.
    private double PresentError(Source source)
    {
        var (scale, forecast, errors, issued) = source;
        if (forecast.Times[0] >= present.Start + step)
        {
            return double.NaN;
        }

        var foreseen = scale.From(forecast.At(present.Time)) + errors.Bias;
        var error = scale.Change(foreseen, scale.From(present.Values[(int)scale.Variable]));
        var spread = Math.Max(1e-9, errors.SpreadAt(present.Time - issued));
        return Math.Clamp(error / spread, -LargestPresentError, LargestPresentError);
    }

    private sealed record Source(MovingScale Scale, ForecastSeries Series, GuidanceErrors Errors, long Issued);
}
