using Plimsoll.Statistics.Contours;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Samples;

internal static class StatisticsSamples
{
    public static void Distributions()
    {
        var capacity = Distribution.Lognormal(mean: 14, sd: 1.4);
        Console.WriteLine($"density at 12: {capacity.Density(12):F3}; below 12: {capacity.Cdf(12):F3}");
        Console.WriteLine($"5% point: {capacity.Quantile(0.05):F2}");

        var fit = Distribution.Fit(DistributionFamily.Weibull, Invented.Hs);
        Console.WriteLine($"shape {fit.Parameters["shape"]:F2}, scale {fit.Parameters["scale"]:F2}");
    }

    public static void Copulas()
    {
        var pair = PairCopula.Fit(Invented.Hs, Invented.Wind);
        Console.WriteLine($"{pair}, tau {pair.KendallTau():F2}");

        var saved = VineCopula.Fit(Invented.Hs, Invented.Tz, Invented.Wind).ToJson();
        var vine = VineCopula.FromJson(saved);
        Console.WriteLine($"density in a storm: {vine.Density(0.9, 0.9, 0.9):F0}");

        // The wind (variable 2), given a wave height (variable 0) of 9 m.
        var hs = Distribution.FitWithTail(Invented.Hs, stormGap: 4);
        var wind = Distribution.FitWithTail(Invented.Wind, stormGap: 4);
        var draws = vine.SampleGiven(new Dictionary<int, double> { [0] = hs.Cdf(9) }, count: 5000, seed: 1);
        Console.WriteLine($"mean wind in a 9 m sea: {draws[2].Average(wind.Quantile):F0} m/s");
    }

    public static void ReturnLevelsAndContours()
    {
        var (level, low, high) = StormPeakModel.Fit(Invented.Times, Invented.Hs).ReturnLevel(years: 20).Level;
        Console.WriteLine($"20-year Hs: {level:F1} m ({low:F1} to {high:F1})");

        var options = new ContourOptions { GrowthPower = 0.5 };
        var model = ContourModel.Fit(Invented.Times, Invented.Hs, Invented.Tz, options);
        var contour = model.Draw(years: 20, seaState: TimeSpan.FromHours(6), ContourMethod.Iform);
        var (hs, tz) = contour.Points.MaxBy(point => point.First);
        Console.WriteLine($"top of the contour: Hs {hs:F1} m, Tz {tz:F1} s");
    }

    public static void Gaidai()
    {
        GaidaiChannel[] lines =
        [
            new("line1", Invented.Tension(seed: 1), limit: 3400),
            new("line2", Invented.Tension(seed: 2), limit: 3600),
        ];
        var model = GaidaiModel.Fit(Invented.Seconds, lines);
        var (pf, low, high) = model.FailureWithin(TimeSpan.FromHours(3));
        Console.WriteLine($"in 3 hours: {pf:g1} ({low:g1} to {high:g1}), governed by {model.GoverningChannel}");
    }
}
