using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Models.Forecasts;

/// <summary>The severities that one weather forecast gives an asset, at its rising valid times.</summary>
internal sealed record ForecastSeverities(double[] Times, double[] Severities)
{
    private const long LongestGap = 12 * Duration.Hour;

    /// <summary>
    /// The highest severity in a stretch from the step at <paramref name="time"/>; NaN unless the forecast covers it.
    /// </summary>
    public double Peak(long time, ForecastPeriod stretch, long step)
    {
        var from = time + stretch.From + step;
        var to = time + stretch.To;
        if (Times.Length == 0 || Times[^1] < to || Times[0] > Math.Min(to, from + (LongestGap / 2)))
        {
            return double.NaN;
        }

        var peak = Math.Max(Piecewise.Linear(Times, Severities, from), Piecewise.Linear(Times, Severities, to));
        for (var i = Math.Max(1, Piecewise.CountBelow(Times, from)); i < Times.Length && Times[i - 1] < to; i++)
        {
            if (Times[i] - Times[i - 1] > LongestGap)
            {
                return double.NaN;
            }

            if (Times[i] <= to)
            {
                peak = Math.Max(peak, Severities[i]);
            }
        }

        return peak;
    }

    /// <summary>
    /// The forecast peak, how far the site's own forecast lies from it, and how wrong it is about the present.
    /// </summary>
    public double[] Predictors(long time, double peak, double ownCentre, double present) =>
        [
            ForecastModel.Regressed(peak),
            ownCentre - ForecastModel.Regressed(peak),
            time < Times[0] ? double.NaN : present - Piecewise.Linear(Times, Severities, time),
        ];
}
