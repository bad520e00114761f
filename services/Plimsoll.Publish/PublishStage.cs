using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Delivery;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish;

/// <summary>Where results go besides the embedded store, and how long that keeps them.</summary>
/// <param name="Source">"live" or "replay": the tag that keeps the two apart in InfluxDB and in notices.</param>
/// <param name="Influx">Whether they go to InfluxDB.</param>
/// <param name="Notify">Whether the hooks are told.</param>
/// <param name="Retention">Seconds before the newest row for which rows and alert history are kept; for good if null.</param>
internal sealed record PublishOptions(string Source, bool Influx = false, bool Notify = false, long? Retention = null)
{
    public const string Live = "live",
        Replay = "replay";
}

/// <summary>Writes a site's results to the embedded store, which is this stage's state, and queues them for the receivers outside.</summary>
internal sealed class PublishStage(PublishOptions options) : IStage<Site>
{
    public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
    {
        var results = new ResultWriter(site, state);
        List<Message> published =
        [
            .. batch
                .Select(message => message is ParkedNotice parked ? results.AlertFor(parked) : message)
                .OfType<Message>(),
        ];
        results.Write(published, options.Retention);

        var dispatches = new List<Dispatch>();
        if (options.Influx)
        {
            dispatches.Add(
                new(
                    OutboxLanes.Influx(options.Source),
                    [
                        .. published.Where(message =>
                            message is RiskRow or SensorRow or FitReport or StageHealth or AlertEvent { Belated: false }
                        ),
                    ]
                )
            );
        }

        foreach (var hook in options.Notify ? site.Hooks : [])
        {
            // One notice to a delivery, so that each is retried and acknowledged on its own.
            dispatches.AddRange(
                published
                    .Where(message =>
                        hook.IsHeartbeat
                            ? message is ClockTick && results.Summary.Parked.Count == 0
                            : message is AlertEvent { Notify: true }
                    )
                    .Select(message => new Dispatch(OutboxLanes.Hook(site, hook), [message]))
            );
        }

        return dispatches.FindAll(dispatch => dispatch.Messages.Length > 0);
    }
}
