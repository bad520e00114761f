using System.Diagnostics;
using System.Net.Sockets;
using System.Security.Authentication;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Protocol;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Ingest.Sources.Kinds;
using Polly;
using Polly.Retry;

namespace Plimsoll.Ingest.Sources.Mqtt;

/// <summary>
/// Follows a topic of an MQTT broker. The session outlives the connection, so the broker keeps what is published while
/// Plimsoll is away. A message is acknowledged only once it is stored.
/// </summary>
internal sealed class MqttSource : ISource
{
    // Text from outside is shortened before it is logged.
    private const int MaxErrorLength = 200;
    private const int MaxTopicLength = 100;

    // What Mosquitto keeps for a client by default. It drops the rest, and does not tell the client.
    private const int UsualBrokerQueue = 1000;

    // How long word of lost messages stays among the site's notices.
    private const long LossNoticeLength = Duration.Day;

    // A backlog comes without a pause. Once this much time has gone in waiting, what comes is new.
    private static readonly TimeSpan WaitThatEndsBacklog = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan FirstRetryDelay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestRetryDelay = TimeSpan.FromSeconds(30);

    private readonly Receiver receiver;
    private readonly MqttFeed feed;
    private readonly MqttClientOptions options;
    private readonly TaskCompletionSource started = new();
    private TimeSpan retryDelay = FirstRetryDelay;
    private volatile Loss? loss;

    /// <exception cref="BadInputException">A variable that the feed names is not set.</exception>
    public MqttSource(Receiver receiver, MqttFeed feed, IFeedHost host)
    {
        this.receiver = receiver;
        this.feed = feed;
        options = MqttOptions.For(feed, Inlet, host);
    }

    public Task Started => started.Task;

    private FeedInlet Inlet => receiver.Inlet;

    private string? RecentLoss => loss is { } last && Inlet.Now - last.Time < LossNoticeLength ? last.Text : null;

    public async Task RunAsync(CancellationToken cancellation)
    {
        // The result of an attempt is why its connection failed or ended. An exception ends the source.
        var forever = new RetryStrategyOptions<string>
        {
            MaxRetryAttempts = int.MaxValue,
            ShouldHandle = attempt => ValueTask.FromResult(attempt.Outcome.Exception is null),
            DelayGenerator = _ => ValueTask.FromResult<TimeSpan?>(NextRetryDelay()),
            OnRetry = attempt => ReportAsync(attempt.Outcome.Result!, attempt.Context.CancellationToken),
        };
        var reconnection = new ResiliencePipelineBuilder<string>().AddRetry(forever).Build();
        await reconnection.ExecuteAsync(AttemptAsync, cancellation);
    }

    private static bool IsConnectionFailure(Exception error, CancellationToken cancellation)
    {
        var isTimeout = error is OperationCanceledException && !cancellation.IsCancellationRequested;
        return isTimeout || error is MqttCommunicationException or MqttProtocolViolationException;
    }

    // The delay doubles with each failure. Polly's own back-off would not start afresh after a good connection.
    private TimeSpan NextRetryDelay()
    {
        var delay = retryDelay;
        retryDelay = 2 * delay < LongestRetryDelay ? 2 * delay : LongestRetryDelay;
        return delay;
    }

    private async ValueTask ReportAsync(string problem, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Inlet.Warn(problem);
        await Inlet.ShowNoticeAsync(problem, cancellation);
        started.TrySetResult();
    }

    /// <returns>Why the connection failed or ended.</returns>
    private async ValueTask<string> AttemptAsync(CancellationToken cancellation)
    {
        string problem;
        try
        {
            problem = $"{feed.Broker.Authority}: {await FollowAsync(cancellation)}";
        }
        catch (Exception error) when (IsConnectionFailure(error, cancellation))
        {
            problem = Describe(error.GetBaseException());
        }

        cancellation.ThrowIfCancellationRequested();
        return problem;
    }

    private string Describe(Exception cause)
    {
        var text = TextFile.Excerpt(cause.Message, MaxErrorLength);
        return cause switch
        {
            SocketException => Unreachable.Describe(feed.Broker, text),
            AuthenticationException =>
                $"{feed.Broker.Authority}: its certificate is not trusted for that name. A private authority must be "
                    + $"among this machine's trusted ones, or in the file that SSL_CERT_FILE names. {text}",
            _ => $"{feed.Broker.Authority}: {text}",
        };
    }

    /// <returns>Why the connection was refused or ended.</returns>
    private async Task<string> FollowAsync(CancellationToken cancellation)
    {
        using var client = new MqttClientFactory().CreateMqttClient();
        var arrivals = new ArrivalQueue(OnDropped);
        client.ApplicationMessageReceivedAsync += message =>
        {
            arrivals.Add(message);
            return Task.CompletedTask;
        };
        client.DisconnectedAsync += _ =>
        {
            arrivals.End();
            return Task.CompletedTask;
        };

        var connection = await client.ConnectAsync(options, cancellation);
        if (connection.ResultCode != MqttClientConnectResultCode.Success)
        {
            return $"the broker refused the connection: {connection.ResultCode}.";
        }

        var subscription = await client.SubscribeAsync(feed.Topic, MqttQualityOfServiceLevel.AtLeastOnce, cancellation);
        var grant = subscription.Items.First().ResultCode;
        if (grant > MqttClientSubscribeResultCode.GrantedQoS2)
        {
            return $"the broker refused the topic: {grant}.";
        }

        retryDelay = FirstRetryDelay;
        await CheckSessionAsync(connection.IsSessionPresent, cancellation);
        await Inlet.ShowNoticeAsync(RecentLoss, cancellation);
        started.TrySetResult();
        await StoreAllAsync(arrivals, cancellation);
        return arrivals.HasOverflowed
            ? "the backlog is too large to take at once, so the rest is fetched on a new connection."
            : "the connection was lost. If another Plimsoll follows this feed, give each a 'client_id_env'.";
    }

    private async Task CheckSessionAsync(bool isSessionPresent, CancellationToken cancellation)
    {
        var session = $"mqtt/{Digest.ShortHash($"{feed.Broker} {options.ClientId}")}";
        if (Inlet.Bookmark(session) is null)
        {
            await Inlet.SetBookmarkAsync(session, "subscribed", cancellation);
        }
        else if (!isSessionPresent)
        {
            NoteLoss(
                "the broker has lost this feed's session, and with it any messages that waited. "
                    + "Turn on its persistence."
            );
        }
    }

    private async Task StoreAllAsync(ArrivalQueue arrivals, CancellationToken cancellation)
    {
        var waiting = Stopwatch.StartNew();
        var backlog = 0;
        while (await arrivals.TakeAsync(cancellation) is { } arrival)
        {
            waiting.Stop();
            var isOfBacklog = arrival.IsKeptByBroker && waiting.Elapsed < WaitThatEndsBacklog;
            if (isOfBacklog && ++backlog == UsualBrokerQueue)
            {
                NoteLoss(
                    $"{UsualBrokerQueue} messages or more were waiting, which is all that Mosquitto keeps by "
                        + "default, so later ones may be lost. Raise its max_queued_messages, and send them again."
                );
            }

            await StoreAsync(arrival, cancellation);
            waiting.Start();
        }
    }

    private void OnDropped() =>
        NoteLoss(
            $"messages were dropped, since they come faster than {Receiver.PerSecond} a second. "
                + "Publish with QoS 1, or several rows in each."
        );

    private void NoteLoss(string what)
    {
        var text = $"{feed.Broker.Authority}, {feed.Topic}: {what}";
        if (text != RecentLoss)
        {
            loss = new Loss(text, Inlet.Now);
            Inlet.Warn(text);
        }
    }

    private async Task StoreAsync(Arrival arrival, CancellationToken cancellation)
    {
        // What the broker keeps is taken as fast as the stages go, since its queue would overflow behind a limit.
        using var turn = arrival.IsKeptByBroker ? null : await receiver.Rate.AcquireAsync(1, cancellation);
        var topic = TextFile.Excerpt(arrival.Message.ApplicationMessage.Topic, MaxTopicLength);
        string? problem;
        try
        {
            var rows = await receiver.TakeAsync(topic, new MemoryStream(arrival.Payload), cancellation);
            problem = rows.Future?.Notice;
        }
        catch (BadInputException error)
        {
            // A bad message is acknowledged too, since it would be no better the next time.
            problem = error.Message;
            Inlet.Warn(problem);
        }

        await Inlet.ShowNoticeAsync(problem ?? RecentLoss, cancellation);
        await arrival.Message.AcknowledgeAsync(cancellation);
    }

    private sealed record Loss(string Text, long Time);
}
