using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Backtests;

/// <summary>The forecasts that ours must beat. Each is refitted at the start of every month, to the outcomes that were known by then.</summary>
internal static class Baselines
{
    private const double BinsPerLog = 40;

    /// <returns>For each row, the month's frequency in the earlier years (or that of all earlier rows), and a logistic regression on the log of the present wave height. NaN before the first month ends.</returns>
    public static (double[] Climatology, double[] HsAlone) Of(
        long[] starts,
        double[] heights,
        double[] outcomes,
        long horizon
    )
    {
        var climatology = new double[starts.Length];
        var hsAlone = new double[starts.Length];
        var dates = Array.ConvertAll(starts, DateTimeOffset.FromUnixTimeSeconds);
        var months = new (double Count, double Events)[13];
        var bins = new Dictionary<int, (double Count, double Events)>();
        var learned = 0;
        foreach (var month in Enumerable.Range(0, starts.Length).GroupBy(row => (dates[row].Year, dates[row].Month)))
        {
            for (; starts[learned] + horizon < starts[month.First()]; learned++)
            {
                if (!double.IsNaN(outcomes[learned]))
                {
                    (double, double) With((double Count, double Events) before) =>
                        (before.Count + 1, before.Events + outcomes[learned]);
                    (months[0], months[dates[learned].Month]) = (With(months[0]), With(months[dates[learned].Month]));
                    if (heights[learned] > 0 && (int)Math.Round(BinsPerLog * Math.Log(heights[learned])) is var bin)
                    {
                        bins[bin] = With(bins.GetValueOrDefault(bin));
                    }
                }
            }

            var (count, events) = months[months[month.Key.Month].Count > 0 ? month.Key.Month : 0];
            var coefficients = Logistic(bins);
            foreach (var row in month)
            {
                climatology[row] = events / count;
                hsAlone[row] =
                    heights[row] > 0 && bins.Count > 0
                        ? Chance(coefficients, Math.Log(heights[row]))
                        : climatology[row];
            }
        }

        return (climatology, hsAlone);
    }

    // The second term lets the odds level off in calms, from which a storm may still come.
    private static double[] Terms(double logHeight) => [1, logHeight, Math.Exp(logHeight)];

    private static double Chance(double[] coefficients, double logHeight) =>
        1 / (1 + Math.Exp(-Simd.Dot(coefficients, Terms(logHeight))));

    // Newton's method with short steps and a slight ridge, which keep it finite while events are few or part cleanly from the rest.
    private static double[] Logistic(Dictionary<int, (double Count, double Events)> bins)
    {
        var coefficients = new double[3];
        for (var (round, size) = (0, 1.0); round < 60 && size > 1e-4; round++)
        {
            var gradient = Array.ConvertAll(coefficients, value => -0.05 * value);
            var curvature = new double[][] { [0.05, 0, 0], [0, 0.05, 0], [0, 0, 0.05] };
            foreach (var (bin, (count, events)) in bins)
            {
                var terms = Terms(bin / BinsPerLog);
                var chance = Chance(coefficients, bin / BinsPerLog);
                Simd.AddScaled(gradient, events - (count * chance), terms);
                for (var i = 0; i < terms.Length; i++)
                {
                    Simd.AddScaled(curvature[i], count * chance * (1 - chance) * terms[i], terms);
                }
            }

            var step = Cholesky.Of(curvature) is { } factor ? factor.Backward(factor.Forward(gradient)) : new double[3];
            size = step.Max(Math.Abs);
            Simd.AddScaled(coefficients, Math.Min(1, 2 / size), step);
        }

        return coefficients;
    }
}
