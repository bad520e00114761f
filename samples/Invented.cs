using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.Samples;

/// <summary>Invented data that stand in for your own.</summary>
internal static class Invented
{
    private const int SeaStatesInTenYears = 14_610;

    /// <summary>The times of ten years of sea states, six hours apart.</summary>
    public static DateTimeOffset[] Times { get; } =
    [.. Enumerable.Range(0, SeaStatesInTenYears).Select(i => DateTimeOffset.UnixEpoch.AddHours(6 * i))];

    /// <summary>The significant wave height at those times, in m.</summary>
    public static double[] Hs => HsAndWind[0];

    /// <summary>The wind speed, in m/s.</summary>
    public static double[] Wind => HsAndWind[1];

    /// <summary>The zero-crossing period, in s.</summary>
    public static double[] Tz =>
        field ??= [.. Hs.Zip(Distribution.Lognormal(1, 0.1).Sample(Hs.Length, seed: 2), Period)];

    /// <summary>The times of twelve hours of samples at 2 Hz.</summary>
    public static double[] Seconds { get; } = [.. Enumerable.Range(0, 86_400).Select(i => i / 2.0)];

    private static double[][] HsAndWind { get; } =
        new JointDistribution(("hs", Distribution.Weibull(1.5, 2.8)), ("wind", Distribution.Weibull(2, 10)))
            .WithCopula(new PairCopula(CopulaFamily.Gumbel, [2]), "hs", "wind")
            .Sample(SeaStatesInTenYears, seed: 1);

    /// <summary>A line's tension at those times, in kN: an oscillator with a period of 10 s, driven by noise.</summary>
    public static double[] Tension(long seed)
    {
        const double Decay = 0.95;
        const double Pretension = 2000;
        var feedback = 2 * Decay * Math.Cos(Math.Tau / 20);
        var swing = Distribution.Normal(0, 40).Sample(Seconds.Length, seed);
        for (var i = 2; i < swing.Length; i++)
        {
            swing[i] += (feedback * swing[i - 1]) - (Decay * Decay * swing[i - 2]);
        }

        return Array.ConvertAll(swing, value => Pretension + value);
    }

    private static double Period(double hs, double scatter) => (3 + (2.5 * Math.Sqrt(hs))) * scatter;
}
