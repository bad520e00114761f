using MathNet.Numerics.Statistics;

namespace Plimsoll.Models.Storms;

/// <summary>
/// How a site's wave periods grow with the height. A sea that is made higher keeps its place among the periods that go
/// with each height. At most sites a steep wind sea so keeps its steepness, and a long swell its period.
/// </summary>
internal static class PeriodGrowth
{
    // Periods are compared between the seas in these ranges of quantiles of the height.
    private const double OrdinaryFrom = 0.6;
    private const double OrdinaryTo = 0.85;
    private const double HighFrom = 0.97;
    private const int SampledRows = 12_000;

    // The period of a sea of constant steepness grows with this power of its height.
    private const double SteepestPower = 0.5;

    /// <summary>For each row, the power of the height with which its period grows.</summary>
    public static double[] Powers(double[] heights, double[] periods)
    {
        var sample = EvenRows.Sample(SampledRows, heights.Length);
        int[] rising = [.. sample.Where(row => heights[row] > 0 && periods[row] > 0).OrderBy(row => heights[row])];
        SeaClass ClassOf(double from, double to)
        {
            var rows = rising[(int)(from * rising.Length)..(int)(to * rising.Length)];
            var (mean, sd) = rows.Select(row => Math.Log(periods[row])).MeanStandardDeviation();
            return new SeaClass(rows.Select(row => Math.Log(heights[row])).Mean(), mean, sd);
        }

        var ordinary = ClassOf(OrdinaryFrom, OrdinaryTo);
        var high = ClassOf(HighFrom, 1);
        var span = high.LogHeight - ordinary.LogHeight;
        var meanSlope = (high.LogPeriod - ordinary.LogPeriod) / span;
        var spreadSlope = (high.Spread - ordinary.Spread) / span;
        var powers = new double[heights.Length];
        for (var row = 0; row < powers.Length; row++)
        {
            var rise = Math.Log(heights[row]) - ordinary.LogHeight;
            var spread = ordinary.Spread + (spreadSlope * Math.Clamp(rise, 0, Math.Max(0, span)));
            var place = (Math.Log(periods[row]) - ordinary.LogPeriod - (meanSlope * rise)) / spread;
            var power = meanSlope + (double.IsFinite(place) ? spreadSlope * place : 0);
            powers[row] = double.IsFinite(power) ? Math.Clamp(power, 0, SteepestPower) : SteepestPower;
        }

        return powers;
    }

    /// <summary>The mean logarithms of the height and the period of some seas, and the latter's deviation.</summary>
    private sealed record SeaClass(double LogHeight, double LogPeriod, double Spread);
}
