using MathNet.Numerics;
using Plimsoll.Statistics.Signals;
using Plimsoll.Web.Reports;

namespace Plimsoll.Studies;

/// <summary>The plots of the Gaidai method.</summary>
internal static class GaidaiPage
{
    private const string Level = "Level, as a share of the limits",
        Chance = "Chance that a peak passes it";
    private const double Least = 1e-14;

    private static readonly string[] Tones = ["wind", "window", "sea", "year", "gaidai", "now"];

    public static Plot[] Plots(GaidaiTally tally, GaidaiRate rate)
    {
        var from = rate.Counts.ExceededBy(0.6);
        IEnumerable<(double, double)> Counted(LevelCounts counts) =>
            counts
                .At(Generate.LinearSpaced(80, from, Math.Max(from, counts.Largest)))
                .Where(count => count.Passes > 0)
                .Select(count => (count.Level, count.Probability));

        var curve = rate.Fit is not { } fit
            ? []
            : Generate
                .LinearSpaced(150, fit.Counts[0].Level, Math.Max(1, fit.Counts[^1].Level))
                .Select(level => (Level: level, Chance: fit.Banded(level)))
                .Where(point => point.Chance.High > Least)
                .ToList();
        var lowest = Math.Max(Least, curve.Select(point => point.Chance.Low).Append(0.1 / rate.Counts.Peaks).Min());
        return
        [
            new(
                $"Extrapolation, with k = {rate.Counts.K}",
                Level,
                Chance,
                [
                    Trace.Between(
                        "Nominal 95%",
                        "gaidai",
                        [.. curve.Select(point => (point.Level, Math.Max(lowest, point.Chance.Low), point.Chance.High))]
                    ),
                    Trace.Of(
                        "Fitted",
                        Mark.Line,
                        "gaidai",
                        curve
                            .Where(point => point.Chance.Value >= lowest)
                            .Select(point => (point.Level, point.Chance.Value))
                    ),
                    Trace.Of("Counted", Mark.Points, "sea", Counted(rate.Counts)),
                    Trace.Of("The limits", Mark.Dashed, "now", [(1, lowest), (1, 1)]),
                ],
                LogY: true
            ),
            new(
                "The ladder of k: the upper tails should meet",
                Level,
                Chance,
                [
                    .. tally.Ladder.Select(
                        (rung, i) =>
                            Trace.Of(
                                $"k = {rung.K}",
                                i < Tones.Length ? Mark.Line : Mark.Dashed,
                                Tones[i % Tones.Length],
                                Counted(rung)
                            )
                    ),
                ],
                LogY: true
            ),
        ];
    }
}
