using System.Numerics.Tensors;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.Forecasts;
using Plimsoll.Statistics.Forecasts;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Models.LookAhead;

/// <summary>The forecast law of a variable's peak between two stops; null if there is none.</summary>
internal readonly record struct StretchLaw(int First, int End, PeakLaw? Law);

/// <summary>
/// Gives the paths' peak in each stretch of time the centre and the spread of its forecast law. Like stretches of the
/// past know nothing of the season, the barometer or the neighbours, and the regressions do. A path keeps its rank, and
/// its factor changes smoothly from one stretch to the next.
/// </summary>
internal static class PeakMatching
{
    // No path is changed by more than this factor, either way.
    private const double LargestGain = 4;

    // A law's tails are made heavy for rare failures. On two buoys, windows given as 90% held up to 95 times in 100
    // with those tails, and as few as 82 with the law's body alone.
    private const double ShareOfTails = 0.6;

    // Keeps a spread, a peak or a width of 0 from being divided by.
    private const double LeastDivisor = 1e-9;

    public static void Apply(PathSet paths, Driver driver, StretchLaw[] stretches)
    {
        var gains = Array.ConvertAll(stretches, stretch => GainsOf(paths, driver, stretch));
        Scale(paths, driver.Variable, stretches, gains);
        if (driver.Variable != SeaVariable.Hs)
        {
            return;
        }

        foreach (var period in new[] { SeaVariable.Tp, SeaVariable.Tz }.Where(paths.Seas.Has))
        {
            var growth = Array.ConvertAll(gains, row =>
                Array.ConvertAll(row, gain => Math.Pow(gain, PathDraft.PeriodGrowth))
            );
            Scale(paths, period, stretches, growth);
        }
    }

    private static double[] GainsOf(PathSet paths, Driver driver, StretchLaw stretch)
    {
        var gains = new double[paths.Weights.Length];
        if (stretch.Law is not { } law)
        {
            Array.Fill(gains, 1);
            return gains;
        }

        var peaks = new double[gains.Length];
        for (var stop = stretch.First; stop < stretch.End; stop++)
        {
            TensorPrimitives.MaxNumber(peaks, paths.At(driver.Variable, stop), peaks);
        }

        var centre = (law.LevelAt(-1) + law.LevelAt(0) + law.LevelAt(1)) / 3;
        var wantedSpread = (law.LevelAt(1) - law.LevelAt(-1)) / 2;
        var scores = Array.ConvertAll(peaks, driver.Regressed);
        Simd.Affine(scores, 1, -Simd.Dot(scores, paths.Weights), scores);
        TensorPrimitives.Multiply<double>(scores, scores, gains);
        var spread = LeastDivisor + Math.Sqrt(Simd.Dot(gains, paths.Weights));
        for (var path = 0; path < gains.Length; path++)
        {
            var score = scores[path] / spread;
            var wanted = driver.ValueAt(double.Lerp(centre + (wantedSpread * score), law.LevelAt(score), ShareOfTails));
            gains[path] = Math.Clamp(wanted / Math.Max(peaks[path], LeastDivisor), 1 / LargestGain, LargestGain);
        }

        return gains;
    }

    // A stretch's factor holds at its middle. Before the first, the factor starts from 1 at the present.
    private static void Scale(PathSet paths, SeaVariable variable, StretchLaw[] stretches, double[][] gains)
    {
        var factors = new double[paths.Weights.Length];
        var ones = new double[factors.Length];
        Array.Fill(ones, 1);
        double[][] knots = [ones, .. gains];
        double[] middles = [-1, .. stretches.Select(stretch => (stretch.First + stretch.End - 1) / 2.0)];
        for (var stop = 0; stop < paths.Stops; stop++)
        {
            var after = Math.Min(Piecewise.CountBelow(middles, stop), middles.Length - 1);
            var width = Math.Max(LeastDivisor, middles[after] - middles[after - 1]);
            var share = Math.Min(1, (stop - middles[after - 1]) / width);
            TensorPrimitives.Lerp<double>(knots[after - 1], knots[after], share, factors);
            TensorPrimitives.Multiply(paths.At(variable, stop), factors, paths.At(variable, stop));
        }
    }
}
