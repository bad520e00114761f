using MathNet.Numerics;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Signals;
using Plimsoll.Studies.Gaidai;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>A Gaidai study as a page, and the tables that the page shares with the terminal.</summary>
internal static class GaidaiPage
{
    private const string LevelAxis = "Level, as a share of the limits";
    private const string ProbabilityAxis = "Chance that a peak passes it";

    private const int CountedPoints = 80;
    private const int FittedPoints = 150;

    // The counts are plotted from the level that this share of the peaks exceed.
    private const double PlottedShareOfPeaks = 0.6;

    // The axis goes down to a tenth of one peak in the record, or to the fitted band, but never below this.
    private const double LeastPlottedProbability = 1e-14;
    private const double LeastPlottedPeaks = 0.1;

    private static readonly string[] LadderTones = ["wind", "window", "sea", "year", "gaidai", "now"];

    public static IEnumerable<string> Render(GaidaiStudyResult result, PageSubject subject)
    {
        var rate = result.Governing.Rates.System;
        var firstLevel = rate.Counts.ExceededBy(PlottedShareOfPeaks);
        Plot[] plots = [ExtrapolationPlot(rate, firstLevel), LadderPlot(result.Governing.Tally, firstLevel)];
        string[] heading = ["figure", "value"];
        var together = new Section("All channels together", Plots: plots, Table: [heading, .. SummaryRows(result)]);
        var alone = new Section("Each channel alone", Table: ChannelTable(result));
        return Page.Render("Gaidai risk", subject, result.Warnings, [together, alone]);
    }

    /// <summary>A name and a value in each row, with no heading.</summary>
    public static IEnumerable<string[]> SummaryRows(GaidaiStudyResult result)
    {
        yield return [$"pf within {Duration.Format(result.Settings.Horizon)}", $"{result.Pf.Value:g3}"];
        yield return ["nominal 95% band", $"{result.Pf.Low:g3} to {result.Pf.High:g3}"];
        if (result.Bootstrap is { } bootstrap)
        {
            yield return ["block bootstrap", $"{bootstrap.Low:g3} to {bootstrap.High:g3}"];
        }

        if (result.Level is { } level)
        {
            yield return [$"level passed with {result.Settings.LevelProbability}", $"{level:g4} of the limits"];
        }

        yield return ["governing channel", TextFile.Excerpt(result.GoverningChannel)];

        var tally = result.Governing.Tally;
        var where = result.HasSeveralRecords ? $", in {result.Governing.Path}, which governs" : "";
        yield return ["observed", $"{tally.Seconds / Duration.Hour:g3} h, {tally.Merged.Peaks} peaks{where}"];
    }

    public static string[][] ChannelTable(GaidaiStudyResult result)
    {
        string[] heading = ["channel", "limit", "largest", "peaks", "pf alone"];
        return [heading, .. result.Channels.Select(ChannelRow)];
    }

    private static string[] ChannelRow(ChannelRisk channel) =>
        [
            TextFile.Excerpt(channel.Name),
            $"{channel.Limit}",
            $"{channel.Largest:g4}",
            $"{channel.Peaks}",
            $"{channel.Pf:g3}",
        ];

    private static Plot ExtrapolationPlot(GaidaiRate rate, double firstLevel)
    {
        var curve = FittedCurve(rate);
        var lowestOfInterest = curve
            .Select(point => point.PerPeak.Low)
            .Append(LeastPlottedPeaks / rate.Counts.Peaks)
            .Min();
        var bottom = Math.Max(LeastPlottedProbability, lowestOfInterest);
        var band = curve.Select(point => new BandPoint(
            point.Level,
            Math.Max(bottom, point.PerPeak.Low),
            point.PerPeak.High
        ));
        var fitted = curve
            .Where(point => point.PerPeak.Value >= bottom)
            .Select(point => (point.Level, point.PerPeak.Value));
        Trace[] traces =
        [
            Trace.Between("Nominal 95%", "gaidai", [.. band]),
            Trace.Through("Fitted", Mark.Line, "gaidai", fitted),
            Trace.Through("Counted", Mark.Points, "sea", CountedCurve(rate.Counts, firstLevel)),
            Trace.Through("The limits", Mark.Dashed, "now", [(1, bottom), (1, 1)]),
        ];
        return new Plot($"Extrapolation, with k = {rate.Counts.K}", LevelAxis, ProbabilityAxis, traces, LogY: true);
    }

    private static Plot LadderPlot(GaidaiTally tally, double firstLevel)
    {
        var traces = new List<Trace>();
        foreach (var (i, counts) in tally.Ladder.Index())
        {
            var mark = i < LadderTones.Length ? Mark.Line : Mark.Dashed;
            traces.Add(
                Trace.Through(
                    $"k = {counts.K}",
                    mark,
                    LadderTones[i % LadderTones.Length],
                    CountedCurve(counts, firstLevel)
                )
            );
        }

        return new Plot(
            "The ladder of k: the upper tails should meet",
            LevelAxis,
            ProbabilityAxis,
            [.. traces],
            LogY: true
        );
    }

    /// <summary>The fitted tail, out to the limits at least; empty if the rate was counted and not fitted.</summary>
    private static List<(double Level, Estimate PerPeak)> FittedCurve(GaidaiRate rate)
    {
        if (rate.Fit is not { } fit)
        {
            return [];
        }

        return Generate
            .LinearSpaced(FittedPoints, fit.Counts[0].Level, Math.Max(1, fit.Counts[^1].Level))
            .Select(level => (Level: level, PerPeak: fit.WithBandAt(level)))
            .Where(point => point.PerPeak.High > LeastPlottedProbability)
            .ToList();
    }

    private static IEnumerable<(double Level, double Probability)> CountedCurve(LevelCounts counts, double firstLevel)
    {
        var levels = Generate.LinearSpaced(CountedPoints, firstLevel, Math.Max(firstLevel, counts.Largest));
        return counts.At(levels).Where(count => count.Passes > 0).Select(count => (count.Level, count.Probability));
    }
}
