using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Results;

namespace Plimsoll.Backtests;

internal enum Verdict
{
    /// <summary>The alert was firing when the storm began.</summary>
    Hit,

    /// <summary>It fired only later, or not at all.</summary>
    Miss,

    /// <summary>It fired and cleared with no storm.</summary>
    FalseAlarm,
}

/// <summary>A storm, or an alert without one.</summary>
/// <param name="Start">When it began.</param>
/// <param name="End">When it ended.</param>
/// <param name="Result">What the alert made of it.</param>
/// <param name="WarningHours">How long before the storm the alert fired: negative if after its start, and null if never.</param>
/// <param name="PeakHs">The highest wave height in that time.</param>
/// <param name="PeakPfNow">The highest pf_now.</param>
internal sealed record Episode(
    string Start,
    string End,
    Verdict Result,
    double? WarningHours,
    double? PeakHs,
    double? PeakPfNow
);

/// <summary>How one alert rule did for one asset.</summary>
/// <param name="Alert">The rule's name.</param>
/// <param name="Asset">The asset's.</param>
/// <param name="StormLevel">A storm is a spell in which pf_now was above this.</param>
/// <param name="Storms">The storms and the false alarms, in time order.</param>
internal sealed record AlertScore(string Alert, string Asset, double StormLevel, Episode[] Storms)
{
    // Steps above the level that are no further apart than this are one storm.
    private const long Lull = Duration.Day;

    public int Hits => Storms.Count(storm => storm.Result == Verdict.Hit);

    public int Misses => Storms.Count(storm => storm.Result == Verdict.Miss);

    public int FalseAlarms => Storms.Count(storm => storm.Result == Verdict.FalseAlarm);

    public double? MedianWarningHours =>
        Hits == 0
            ? null
            : MathNet.Numerics.Statistics.Statistics.Median(
                Storms.Where(storm => storm.Result == Verdict.Hit).Select(storm => storm.WarningHours)
            );

    /// <summary>A rule on the risk of now or of the coming hours warns of steps above its own level. Any other warns of a likely failure.</summary>
    public static double LevelOf(AlertRule rule) =>
        rule.Rising
        && (
            rule.Figure.StartsWith(Catalogue.PfNow.Column, StringComparison.Ordinal)
            || rule.Figure.StartsWith(Catalogue.PfNext.Column, StringComparison.Ordinal)
        )
            ? rule.FireLevel
            : 0.5;

    /// <param name="rule">The rule.</param>
    /// <param name="rows">One asset's rows in the time that is scored; at least one.</param>
    /// <param name="history">All the alerts' transitions.</param>
    /// <param name="level">The level of a storm.</param>
    public static AlertScore Of(AlertRule rule, List<ResultRow> rows, IEnumerable<AlertEvent> history, double level)
    {
        var alerts = history
            .Where(change => change.Alert.Name == rule.Name && change.Alert.Asset == rows[0].Asset)
            .GroupBy(change => change.Alert.Id)
            .Select(changes =>
                (
                    From: changes.First().Alert.Since,
                    To: changes.FirstOrDefault(change => !change.Firing)?.Time ?? long.MaxValue
                )
            )
            .ToList();
        var storms = new List<(long From, long To)>();
        foreach (
            var row in rows.Where(row =>
                row[Catalogue.PfNow.Column] > level && !row.Status.IsIncomplete(Catalogue.PfNow)
            )
        )
        {
            if (storms.Count > 0 && row.Time - storms[^1].To <= Lull)
            {
                storms[^1] = (storms[^1].From, row.Time);
            }
            else
            {
                storms.Add((row.Time, row.Time));
            }
        }

        long[] times = [.. rows.Select(row => row.Time)];
        Episode Describe((long From, long To) span, Verdict verdict, long? fired)
        {
            var during = rows.Skip(Array.BinarySearch(times, span.From) is var at && at < 0 ? ~at : at)
                .TakeWhile(row => row.Time <= span.To)
                .ToList();
            double? Peak(string column) =>
                during.Select(row => row[column]).Where(value => !double.IsNaN(value)).Max(value => (double?)value);
            return new(
                IsoTime.Format(span.From),
                IsoTime.Format(span.To),
                verdict,
                (span.From - fired) / (double)Duration.Hour,
                Peak(SeaVariable.Hs.Name()),
                Peak(Catalogue.PfNow.Column)
            );
        }

        static bool Meet((long From, long To) alert, (long From, long To) storm) =>
            alert.From <= storm.To && alert.To > storm.From;

        // An alert that still fires when the record ends is not yet known to be false.
        return new(
            rule.Name,
            rows[0].Asset,
            level,
            [
                .. storms
                    .Select(storm =>
                        (Span: storm, Fired: alerts.Where(alert => Meet(alert, storm)).Min(alert => (long?)alert.From))
                    )
                    .Select(storm =>
                        Describe(storm.Span, storm.Fired <= storm.Span.From ? Verdict.Hit : Verdict.Miss, storm.Fired)
                    )
                    .Concat(
                        alerts
                            .Where(alert =>
                                alert.From >= times[0]
                                && alert.To <= times[^1]
                                && !storms.Exists(storm => Meet(alert, storm))
                            )
                            .Select(alert => Describe(alert, Verdict.FalseAlarm, null))
                    )
                    .OrderBy(episode => episode.Start, StringComparer.Ordinal),
            ]
        );
    }
}
