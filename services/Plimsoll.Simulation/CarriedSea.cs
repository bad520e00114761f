using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.Forecasts;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Margins;

namespace Plimsoll.Simulation;

/// <summary>
/// The variables that a step lacks, as their last measurements would have them. The climate knows nothing of those, and
/// would take a sea of 13 m an hour ago for the usual sea of that wind.
/// </summary>
internal static class CarriedSea
{
    private const long Longest = 12 * Duration.Hour;

    // A direction can change at once, and after this long its last value says little.
    private const long LongestForDirections = 3 * Duration.Hour;

    // The least correlation from one observation to the next.
    private const double LeastMemory = 0.5;

    // In an hour a variable changes by about this share of a weather forecast's assumed error.
    private const double HourlyShare = 0.5;

    // The factors on that change in the light and the heavy case.
    private const double LightWidening = 0.7;
    private const double HeavyWidening = 1.4;

    // A distribution needs a spread above 0.
    private const double LeastSpread = 1e-9;

    /// <summary>False if the site's record shows that one of these variables soon forgets its last value.</summary>
    public static bool Persist(SeaVariable[] variables, WeatherModel? model) =>
        model?.Library is not { } library
        || !Array.Exists(library.Columns, column =>
            variables.Contains(column.Scale.Variable) && column.FirstMemory < LeastMemory
        );

    /// <returns>Null unless every missing variable was measured lately.</returns>
    public static RandomSea? From(SeaState sea, SeaState[] past, SeaVariable[] missing, long step)
    {
        var (values, ages) = CarriedValues.From(sea, past, step, Longest);
        bool IsRecent(SeaVariable variable) =>
            !double.IsNaN(values[(int)variable])
            && (!variable.IsDirection() || ages[(int)variable] <= Math.Max(step, LongestForDirections));
        if (!Array.TrueForAll(missing, IsRecent))
        {
            return null;
        }

        IRandomInput[] Inputs(TailCase tails) =>
            Array.ConvertAll(missing, variable => InputOf(variable, values[(int)variable], ages[(int)variable], tails));
        return new RandomSea(sea.Values, Inputs, Directions: null);
    }

    private static IRandomInput InputOf(SeaVariable variable, double last, long age, TailCase tails)
    {
        var widening = tails switch
        {
            TailCase.Light => LightWidening,
            TailCase.Heavy => HeavyWidening,
            _ => 1,
        };
        var hourly = HourlyShare * GuidanceErrors.Assumed(variable, last).Spreads[0];
        var spread = LeastSpread + (widening * hourly * Math.Sqrt((double)age / Duration.Hour));
        if (variable.IsDirection())
        {
            return new TurningInput((int)variable, last, spread);
        }

        var hasNoFloor = variable.IsLevel() || last <= 0;
        var distribution = hasNoFloor ? Distribution.Normal(last, spread) : Distribution.Lognormal(last, spread * last);
        return new IndependentInput((int)variable, distribution);
    }
}
