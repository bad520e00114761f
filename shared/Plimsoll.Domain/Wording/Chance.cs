using System.Globalization;

namespace Plimsoll.Domain.Wording;

/// <summary>The one way in which a probability is written for people.</summary>
internal static class Chance
{
    private const double Million = 1e6;

    // A figure at its floor of 1e-9 may have been rounded up a little.
    private const double LeastNamed = 1.001e-9;
    private const double EvenOdds = 0.5;
    private const double NearlyCertain = 0.99;

    /// <summary>As "1 in 41", "1 in 3.1 million" or "62 in 100", to two significant digits.</summary>
    public static string InWords(double probability) =>
        probability switch
        {
            <= 0 => "0 in 100",
            < LeastNamed => "under 1 in a billion",
            < EvenOdds => $"1 in {Count(1 / probability)}",
            <= NearlyCertain => $"{Math.Round(100 * probability, MidpointRounding.AwayFromZero)} in 100",
            < 1 => "over 99 in 100",
            _ => "100 in 100",
        };

    private static string Count(double count)
    {
        var culture = CultureInfo.InvariantCulture;
        var rounded = double.Parse(count.ToString("e1", culture), culture);
        return rounded switch
        {
            >= 1000 * Million => "a billion",
            >= Million => $"{(rounded / Million).ToString("0.#", culture)} million",
            _ => rounded.ToString("#,0.#", culture),
        };
    }
}
