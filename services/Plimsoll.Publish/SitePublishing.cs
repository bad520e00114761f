using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Hooks;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Hooks;
using Plimsoll.Publish.Recovery;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Repair;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish;

/// <summary>The Publish stage's work on one batch of one site.</summary>
internal sealed class SitePublishing(Site site, IState state, PublishOptions options)
{
    private const int MessagesInAnInfluxDelivery = 1000;

    private readonly SiteSummary summary = state.Edit(ResultKeys.Summary, () => new SiteSummary());
    private readonly HookLedger ledger = state.Edit(HookLedger.Key, () => new HookLedger());
    private readonly AlertContinuity continuity = state.Edit(AlertContinuity.Key, () => new AlertContinuity());
    private readonly List<Message> unwritten = [];
    private readonly List<Dispatch> dispatches = [];

    private bool IsRebuilding => continuity.Rebuild is not null;

    private IEnumerable<Hook> Hooks => options.Notify ? site.Hooks : [];

    private AlertAttention Attention => new(site, summary);

    public void Apply(Message message)
    {
        switch (message)
        {
            case ParkedNotice or ServiceNotice or SiteTakenUp or SiteRemoved or RebuildBegan or RebuildEnded:
            case Acknowledgement or ReminderRound or UnendedFirings:
                WriteResults();
                ApplyServiceMessage(message);
                break;
            case AlertEvent change when IsRebuilding:
                // Whether it is needed depends on the alerts that are stored as firing by now.
                AddRebuiltAlert(continuity.UnderPublishedId(change));
                break;
            case AlertEvent change:
                unwritten.Add(Attention.WithAcknowledgement(continuity.UnderPublishedId(change)));
                break;
            default:
                if (continuity.Rebuild is not { } rebuild || rebuild.IsNeeded(message, summary))
                {
                    unwritten.Add(message);
                }

                break;
        }
    }

    /// <summary>Writes what is left, and gives all that the receivers outside are to be sent.</summary>
    public List<Dispatch> Finish()
    {
        WriteResults();
        BringHooksUpToDate();
        return dispatches;
    }

    private static bool GoesToInflux(Message message) =>
        message
            is RiskRow
                or SensorRow
                or OperationRow
                or Outlook
                or FitReport
                or StageHealth
                or AlertEvent { Belated: false };

    private void AddRebuiltAlert(AlertEvent change)
    {
        if (continuity.Rebuild!.IsNeeded(change, summary))
        {
            Publish([change]);
        }
    }

    private void ApplyServiceMessage(Message message)
    {
        switch (message)
        {
            case ParkedNotice notice:
                PublishIfAny(ServiceAlerts.Apply(site, summary, notice));
                break;
            case ServiceNotice notice:
                PublishIfAny(ServiceAlerts.Apply(site, summary, notice));
                break;
            case SiteTakenUp takenUp:
                Publish([.. continuity.Resume(takenUp.Time)]);
                KeepParkedIfRebuilding();
                break;
            case SiteRemoved removed:
                Publish([.. continuity.Suspend(site, summary, removed.Time)], tellsAll: true);
                break;
            case RebuildBegan began:
                BeginRebuild(began);
                break;
            case RebuildEnded end:
                EndRebuild(end);
                break;
            case Acknowledgement acknowledgement:
                Attention.Acknowledge(acknowledgement);
                break;
            case ReminderRound round:
                dispatches.AddRange(Attention.Remind(state, round.Time));
                break;
            case UnendedFirings unended:
                new HookMemory(new SiteResults(site, state), summary, ledger, continuity).Restore(unended);
                break;
        }
    }

    private void BeginRebuild(RebuildBegan began)
    {
        continuity.Rebuild = RebuildInProgress.Begin(site, state, began, continuity.Rebuild);
        var fault = $"{began.Reason.TrimEnd('.')}. It is being rebuilt from Ingest's log.";
        var alert = ServiceAlerts.Apply(site, summary, new ParkedNotice(Trouble.Rebuild, fault, began.Time));

        // An intended rebuild gets its alert only if it lasts.
        if (!began.IsIntended)
        {
            PublishIfAny(alert);
        }
    }

    // The removal of a site unparks it.
    private void KeepParkedIfRebuilding()
    {
        if (IsRebuilding)
        {
            summary.Parked.TryAdd(Trouble.Rebuild, $"{site.Name} is being rebuilt from Ingest's log.");
        }
    }

    // The hooks hear what is firing before they hear that the site is judged again, so that no moment looks all clear.
    private void EndRebuild(RebuildEnded end)
    {
        foreach (var hook in Hooks)
        {
            Send(hook, ledger.Untold(hook, continuity.Rebuild?.Passed ?? []));
        }

        var firings = continuity.EndRebuild(summary);
        Write([.. firings]);
        Write([.. continuity.EndOrphans(site, summary, end.Time)]);
        BringHooksUpToDate();
        if (ServiceAlerts.Apply(site, summary, new ParkedNotice(Trouble.Rebuild, Fault: null, end.Time)) is { } over)
        {
            Publish([over with { Summary = ServiceAlerts.DescribeRebuilt(site.Name, end, summary) }]);
        }
    }

    private void WriteResults()
    {
        List<Message> results = [.. unwritten];
        unwritten.Clear();
        Publish(results);
        if (continuity.Orphans.Count > 0 && !IsRebuilding)
        {
            Publish([.. continuity.EndOrphans(site, summary, results)]);
        }
    }

    private void PublishIfAny(AlertEvent? change) => Publish(change is null ? [] : [change]);

    /// <param name="messages">What is to be stored and sent.</param>
    /// <param name="tellsAll">Whether the hooks hear of it even during a rebuild.</param>
    private void Publish(List<Message> messages, bool tellsAll = false)
    {
        var published = Write(messages);
        var news = IsRebuilding && !tellsAll ? published.FindAll(IsServiceAlert) : published;
        foreach (var hook in Hooks)
        {
            // A parked site is not being monitored, so its heartbeat stops.
            var isStopped = hook.IsHeartbeat && summary.Parked.Count > 0;
            if (!isStopped)
            {
                Send(hook, news);
            }
        }

        static bool IsServiceAlert(Message message) =>
            message is AlertEvent change && ServiceAlerts.Includes(change.Alert);
    }

    private List<Message> Write(List<Message> messages)
    {
        if (messages.Count == 0)
        {
            return messages;
        }

        var published = new ResultWriter(site, state, summary).Write(messages, options.Retention);
        if (options.Influx)
        {
            foreach (var delivery in published.Where(GoesToInflux).Chunk(MessagesInAnInfluxDelivery))
            {
                dispatches.Add(new Dispatch(OutboxLanes.Influx(options.SourceTag), delivery));
            }
        }

        ledger.KeepOwedEnds(published);
        return published;
    }

    private void BringHooksUpToDate()
    {
        if (IsRebuilding)
        {
            return;
        }

        foreach (var hook in Hooks)
        {
            Send(hook, ledger.Owed(hook, summary.Firing));
        }

        ledger.KeepOwedEnds([]);
    }

    // One notice to a delivery, so that each is retried and acknowledged on its own.
    private void Send(Hook hook, IEnumerable<Message> messages)
    {
        foreach (var message in messages.Where(hook.Kind.Accepts))
        {
            dispatches.Add(new Dispatch(OutboxLanes.Hook(site, hook), [message]));
            if (message is AlertEvent change)
            {
                ledger.Record(hook.Id, change);
            }
        }
    }
}
