using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Hooks;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish;

/// <summary>
/// Writes a site's results to the embedded store, which is this stage's state, and queues them for the receivers
/// outside.
/// </summary>
internal sealed class PublishStage(PublishOptions options) : IStage<Site>
{
    public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
    {
        var summary = state.Edit(ResultKeys.Summary, () => new SiteSummary());
        var published = ParkingAlerts.ReplaceNotices(site, summary, batch);
        published = new ResultWriter(site, state, summary).Write(published, options.Retention);

        var dispatches = new List<Dispatch>();
        if (options.Influx && published.Exists(GoesToInflux))
        {
            dispatches.Add(new Dispatch(OutboxLanes.Influx(options.SourceTag), [.. published.Where(GoesToInflux)]));
        }

        if (options.Notify)
        {
            dispatches.AddRange(DispatchToHooks(site, summary, published));
        }

        return dispatches;
    }

    private static bool GoesToInflux(Message message) =>
        message is RiskRow or SensorRow or FitReport or StageHealth or AlertEvent { Belated: false };

    // One notice to a delivery, so that each is retried and acknowledged on its own.
    private static IEnumerable<Dispatch> DispatchToHooks(Site site, SiteSummary summary, List<Message> published)
    {
        foreach (var hook in site.Hooks)
        {
            foreach (var message in published.Where(message => GoesToHook(hook, summary, message)))
            {
                yield return new Dispatch(OutboxLanes.Hook(site, hook), [message]);
            }
        }
    }

    private static bool GoesToHook(Hook hook, SiteSummary summary, Message message)
    {
        // A parked site is not being monitored, so its heartbeat stops.
        if (hook.IsHeartbeat && summary.Parked.Count > 0)
        {
            return false;
        }

        return hook.Kind.Accepts(message);
    }
}
