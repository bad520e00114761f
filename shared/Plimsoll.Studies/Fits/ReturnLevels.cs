using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Margins;

namespace Plimsoll.Studies.Fits;

/// <summary>The return levels of one extreme of a variable.</summary>
/// <param name="Variable">The variable whose extreme is taken.</param>
/// <param name="Sign">1 for its maxima, and -1 for its minima.</param>
/// <param name="Rate">Weather episodes a year.</param>
/// <param name="Margin">The distribution of the episodes' peaks, times the sign.</param>
/// <param name="Observed">The most extreme peaks that were seen, the rarest first.</param>
internal sealed record ReturnLevels(SeaVariable Variable, int Sign, double Rate, Margin Margin, ObservedPeak[] Observed)
{
    /// <summary>The length of the record, without its gaps.</summary>
    public double ObservedYears { get; init; }

    public string Name => Sign > 0 ? Variable.Name() : $"lowest_{Variable.Name()}";

    public ReturnLevel At(double years)
    {
        var score = StormPeaks.ScoreOnceIn(years, Rate);
        var light = Sign * Margin.Light.At(score);
        var heavy = Sign * Margin.Heavy.At(score);
        return new ReturnLevel(years, Sign * Margin.Central.At(score), Math.Min(light, heavy), Math.Max(light, heavy));
    }
}

/// <summary>
/// The level that storms pass once in so many years on average, with its 95% interval. Its properties are in the JSON
/// of the fit command.
/// </summary>
internal sealed record ReturnLevel(double Years, double Level, double Low, double High);

/// <summary>The peak of one storm, and its empirical return period.</summary>
internal sealed record ObservedPeak(double Years, double Level);
