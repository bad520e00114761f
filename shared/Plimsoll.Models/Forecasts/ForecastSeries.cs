using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Models.Forecasts;

/// <summary>One variable of one weather forecast, at its rising valid times. A direction runs on past north.</summary>
internal sealed record ForecastSeries(double[] Times, double[] Values)
{
    private const long LongestGap = 12 * Duration.Hour;

    // The usual ratios, until the site's own are learned as a bias.
    private const double LargestWaveRatio = 1.8;
    private const double GustRatio = 1.3;

    /// <returns>Null if the forecast has no value of the variable, or of one that it follows from.</returns>
    public static ForecastSeries? From(WeatherForecast forecast, SeaVariable variable) =>
        Read(forecast, variable, factor: 1)
        ?? variable switch
        {
            SeaVariable.Hmax => Read(forecast, SeaVariable.Hs, LargestWaveRatio),
            SeaVariable.WindGust => Read(forecast, SeaVariable.WindSpeed, GustRatio),
            _ => null,
        };

    /// <summary>Whether it reaches, with no long gap, into the last step of a period after a step's start.</summary>
    public bool Covers(long start, ForecastPeriod period, long step)
    {
        var from = start + step + period.From;
        var lastStep = start + period.To;
        if (Times[^1] < lastStep || Times[0] >= Math.Min(lastStep + step, from + (LongestGap / 2)))
        {
            return false;
        }

        for (var i = Math.Max(1, Piecewise.CountBelow(Times, from)); i < Times.Length && Times[i - 1] < lastStep; i++)
        {
            if (Times[i] - Times[i - 1] > LongestGap)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The value between the valid times, held beyond their ends.</summary>
    public double At(double time) => Piecewise.Linear(Times, Values, time);

    /// <summary>The valid time that lies in a span, nearest its middle; the middle if none does.</summary>
    public double TimeFor(double from, double to)
    {
        var middle = (from + to) / 2;
        var after = Math.Min(Piecewise.CountBelow(Times, middle), Times.Length - 1);
        var before = Math.Max(0, after - 1);
        var nearest = middle - Times[before] <= Times[after] - middle ? Times[before] : Times[after];
        return nearest >= from && nearest < to ? nearest : middle;
    }

    /// <summary>
    /// The extreme in a period that it covers, up to the end of the last step, on the driver's scale.
    /// </summary>
    public double Peak(Driver driver, long start, ForecastPeriod period, long step)
    {
        var from = start + step + period.From;
        var to = start + step + period.To;
        var first = driver.Sign * At(TimeFor(from, from + step));
        var peak = Math.Max(first, driver.Sign * At(TimeFor(to - step, to)));
        for (var i = Piecewise.CountBelow(Times, from); i < Times.Length && Times[i] < to; i++)
        {
            peak = Math.Max(peak, driver.Sign * Values[i]);
        }

        return driver.Regressed(driver.Sign * peak);
    }

    /// <summary>
    /// The forecast peak, how far the site's own forecast lies from it, and how wrong it is about the present.
    /// </summary>
    public double[] Predictors(Driver driver, long start, long step, double peak, double ownCentre, double present)
    {
        var hasPresent = Times[0] < start + step;
        var error = hasPresent ? present - driver.Regressed(At(TimeFor(start, start + step))) : double.NaN;
        return [peak, ownCentre - peak, error];
    }

    private static ForecastSeries? Read(WeatherForecast forecast, SeaVariable variable, double factor)
    {
        if (forecast.Values.GetValueOrDefault(variable.Name()) is not { } all)
        {
            return null;
        }

        int[] known = [.. Enumerable.Range(0, all.Length).Where(i => !double.IsNaN(all[i]))];
        var values = Array.ConvertAll(known, i => factor * all[i]);
        var turning = new MovingScale(variable, Offset: 0);
        for (var i = 1; i < values.Length && variable.IsDirection(); i++)
        {
            values[i] = values[i - 1] + turning.Change(values[i - 1], values[i]);
        }

        return known.Length == 0
            ? null
            : new ForecastSeries(Array.ConvertAll(known, i => (double)forecast.Times[i]), values);
    }
}
