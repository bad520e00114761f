using Plimsoll.Contracts;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Hooks;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Recovery;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Hooks;

/// <summary>
/// Which of a site's alerts someone has acknowledged, and the reminders of the critical ones that nobody has.
/// </summary>
internal sealed class AlertAttention(Site site, SiteSummary summary)
{
    // By hook and episode, the last reminder. Number 0 stands for the firing itself.
    private static readonly StateKey<Dictionary<string, Reminder>> LastRemindersKey = new("reminders");

    /// <summary>The first acknowledgement of an alert stands. One of an alert that has ended changes nothing.</summary>
    public void Acknowledge(Acknowledgement acknowledgement)
    {
        var index = summary.Firing.FindIndex(fired => fired.Alert.Id == acknowledgement.Episode);
        if (index >= 0 && summary.Firing[index].Acknowledged is null)
        {
            summary.Firing[index] = summary.Firing[index] with { Acknowledged = acknowledgement };
        }
    }

    /// <summary>A further event of an alert, with the acknowledgement that the alert has.</summary>
    public AlertEvent WithAcknowledgement(AlertEvent change)
    {
        var acknowledged = summary.Firing.Find(fired => fired.Alert.Id == change.Alert.Id)?.Acknowledged;
        return acknowledged is null ? change : change with { Acknowledged = acknowledged };
    }

    /// <summary>Whether <see cref="Remind"/> has anything to do.</summary>
    public bool NeedsRound(IStateReader state, long now) =>
        Unanswered(state, now).Any(each => IsDue(state.Get(LastRemindersKey)?.GetValueOrDefault(each.Key), each, now));

    /// <summary>Gives the reminders that are due, and starts the wait for each alert that is new.</summary>
    public List<Dispatch> Remind(IState state, long now)
    {
        var earlier = state.Get(LastRemindersKey) ?? [];
        var lastReminders = new Dictionary<string, Reminder>();
        var dispatches = new List<Dispatch>();
        foreach (var each in Unanswered(state, now))
        {
            var last = earlier.GetValueOrDefault(each.Key);
            if (last is null || last.Time > now)
            {
                last = new Reminder(last?.Number ?? 0, now);
            }
            else if (IsDue(last, each, now))
            {
                last = new Reminder(last.Number + 1, now);
                var notice = each.Fired with { Reminder = last with { Latest = DescribeLatest(each.Fired) } };
                dispatches.Add(new Dispatch(OutboxLanes.Hook(site, each.Hook), [notice]));
            }

            lastReminders[each.Key] = last;
        }

        state.Set(LastRemindersKey, lastReminders);
        return dispatches;
    }

    // The clock may have been set back.
    private static bool IsDue(Reminder? last, Unheeded alert, long now) =>
        last is null || last.Time > now || now - last.Time >= alert.Hook.RemindEvery;

    private IEnumerable<Unheeded> Unanswered(IStateReader state, long now)
    {
        foreach (var fired in summary.Firing.Where(fired => AwaitsAnswer(fired, state, now)))
        {
            foreach (var hook in site.Hooks.Where(hook => hook.RemindEvery is not null))
            {
                if (HookLedger.ToldTo(hook, state).Exists(told => told.Alert.Id == fired.Alert.Id))
                {
                    yield return new Unheeded(hook, fired);
                }
            }
        }
    }

    private bool AwaitsAnswer(AlertEvent fired, IStateReader state, long now)
    {
        if (fired is not { Notify: true, Acknowledged: null, Alert.Severity: Severity.Critical })
        {
            return false;
        }

        if (ServiceAlerts.Includes(fired.Alert))
        {
            return true;
        }

        // During a rebuild the stored alerts and rows may be those of long ago.
        var isSilenced = summary.Silences.Exists(silence => silence.Until > now && silence.Mutes(fired.Alert));
        return !isSilenced && state.Get(AlertContinuity.Key)?.Rebuild is null;
    }

    private static string DescribeLatest(OperationRow row)
    {
        var word = row.Now.Verdict.Word().Replace('_', '-');
        var verdict = $"Latest, at {Phrases.Moment(row.Time)}: {word} for a start then.";
        if (row.Windows() is not [var window, ..])
        {
            return $"{verdict} No window is known.";
        }

        var starts = $"from {Phrases.Moment(window.Opens)} to {Phrases.Moment(window.LastStart)}";
        return $"{verdict} The next window has starts {starts}.";
    }

    private string? DescribeLatest(AlertEvent fired)
    {
        if (summary.Operations.GetValueOrDefault(fired.Alert.Asset ?? "") is { } verdicts)
        {
            return verdicts.Time > fired.Time ? DescribeLatest(verdicts) : null;
        }

        var asset = site.Assets.FirstOrDefault(known => known.Name == fired.Alert.Asset);
        if (asset is null || fired.Alert.Figure is not { } column)
        {
            return null;
        }

        var table = SiteColumns.IsOfSensors(asset, column) ? summary.Sensors : summary;
        var row = table?.Latest.GetValueOrDefault(asset.Name);
        if (row is null || row.Time <= fired.Time || row.WatchedValue(column) is not { } value)
        {
            return null;
        }

        double ValueOf(SeaVariable variable) => row.Values.GetValueOrDefault(variable.Name(), double.NaN);
        var reading = new FigureWords(site, asset, column).Reading(value, row.Status);
        return Phrases.Sentences(
            $"Latest, at {Phrases.Moment(row.Time)}: {reading}.",
            SeaWords.Describe(ValueOf(SeaVariable.Hs), ValueOf(SeaVariable.WindSpeed)),
            row.IsIncomplete(column) ? "Some of the data behind this is inferred or missing." : null
        );
    }

    private sealed record Unheeded(Hook Hook, AlertEvent Fired)
    {
        public string Key => $"{Hook.Id}/{Fired.Alert.Id}";
    }
}
