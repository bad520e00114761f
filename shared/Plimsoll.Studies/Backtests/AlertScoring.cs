using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Studies.Backtests;

/// <summary>Matches the alerts of one asset with its storms.</summary>
/// <param name="asset">The asset's name.</param>
/// <param name="rows">The asset's rows in the scored period; at least one.</param>
/// <param name="history">Every firing and clearing of the site's alerts.</param>
internal sealed class AlertScoring(string asset, List<BacktestRow> rows, IReadOnlyList<AlertEvent> history)
{
    // Steps above the level that are no further apart than this are one storm.
    private const long LongestLull = Duration.Day;

    private const double LikelyFailure = 0.5;

    private readonly long[] times = [.. rows.Select(row => row.Time)];

    /// <summary>
    /// A rule on the risk of now or of the coming hours warns of steps above its own level. Any other rule warns of a
    /// likely failure.
    /// </summary>
    public static double DefaultStormLevel(Site site, AlertRule rule)
    {
        var shortTermRisks = site.Horizons.Select(horizon => horizon.Figure).Prepend(Catalogue.PfNow);
        var watchesShortTermRisk = shortTermRisks.Any(figure => figure.Columns.Contains(rule.Column));
        return rule.Rising && watchesShortTermRisk ? rule.FireLevel : LikelyFailure;
    }

    public AlertScore Score(AlertRule rule, double stormLevel) => Score(rule, stormLevel, AlertSpells(rule));

    /// <summary>The score of a rule that fired during some spells. One that never cleared has no end.</summary>
    public AlertScore Score(AlertRule rule, double stormLevel, List<Spell> alerts)
    {
        var storms = StormSpells(stormLevel);
        var episodes = new List<ScoredEpisode>();
        foreach (var storm in storms)
        {
            var firedAt = alerts.Where(alert => Overlap(alert, storm)).Min(alert => (long?)alert.From);
            var wasWarned = firedAt is not null && firedAt <= storm.From;
            episodes.Add(Describe(storm, wasWarned ? AlertVerdict.Hit : AlertVerdict.Miss, firedAt));
        }

        foreach (var alert in alerts)
        {
            // An alert that still fires when the record ends is not yet known to be false.
            var isWithinRecord = alert.From >= times[0] && alert.To <= times[^1];
            if (isWithinRecord && !storms.Exists(storm => Overlap(alert, storm)))
            {
                episodes.Add(Describe(alert, AlertVerdict.FalseAlarm, firedAt: null));
            }
        }

        return new AlertScore(
            rule.Name,
            asset,
            stormLevel,
            [.. episodes.OrderBy(episode => episode.Start, StringComparer.Ordinal)]
        );
    }

    // A storm includes its last step, but an alert no longer fires at the time when it clears.
    private static bool Overlap(Spell alert, Spell storm) => alert.From <= storm.To && alert.To > storm.From;

    private static double? HighestKnown(IEnumerable<double> values) =>
        values.Where(value => !double.IsNaN(value)).Max(value => (double?)value);

    private List<Spell> AlertSpells(AlertRule rule)
    {
        var ownEvents = history.Where(change => change.Alert.Name == rule.Name && change.Alert.Asset == asset);
        var spells = new List<Spell>();
        foreach (var episode in ownEvents.GroupBy(change => change.Alert.Id))
        {
            var clearing = episode.FirstOrDefault(change => !change.Firing);
            spells.Add(new Spell(episode.First().Alert.Since, clearing?.Time ?? long.MaxValue));
        }

        return spells;
    }

    private List<Spell> StormSpells(double level)
    {
        var storms = new List<Spell>();
        foreach (var row in rows.Where(row => row.PfNow > level && !row.Status.IsIncomplete(Catalogue.PfNow)))
        {
            var continuesLastStorm = storms.Count > 0 && row.Time - storms[^1].To <= LongestLull;
            if (continuesLastStorm)
            {
                storms[^1] = new Spell(storms[^1].From, row.Time);
            }
            else
            {
                storms.Add(new Spell(row.Time, row.Time));
            }
        }

        return storms;
    }

    private ScoredEpisode Describe(Spell spell, AlertVerdict verdict, long? firedAt)
    {
        var found = Array.BinarySearch(times, spell.From);
        var firstRow = found < 0 ? ~found : found;
        var during = rows.Skip(firstRow).TakeWhile(row => row.Time <= spell.To).ToList();
        return new ScoredEpisode(
            IsoTime.Format(spell.From),
            IsoTime.Format(spell.To),
            verdict,
            WarningHours: (spell.From - firedAt) / (double)Duration.Hour,
            PeakHs: HighestKnown(during.Select(row => row.Hs)),
            PeakPfNow: HighestKnown(during.Select(row => row.PfNow))
        );
    }
}

/// <summary>The time of a storm, or that for which an alert fired.</summary>
internal readonly record struct Spell(long From, long To);
