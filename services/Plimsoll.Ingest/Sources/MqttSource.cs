using System.Buffers;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Ingest.Sources.Kinds;
using Polly;
using Polly.Retry;

namespace Plimsoll.Ingest.Sources;

/// <summary>
/// Follows a topic of an MQTT broker. The session outlives the connection, so the broker keeps what is published while
/// Plimsoll is away. A message is acknowledged only once it is stored.
/// </summary>
internal sealed class MqttSource : ISource
{
    private const int PlainPort = 1883;
    private const int TlsPort = 8883;
    private const int MaxUnacknowledged = 16;
    private const uint SessionLifetime = (uint)(30 * Duration.Day);

    // A packet holds a topic and properties besides its payload.
    private const int PacketOverhead = 4096;

    // With the prefix, a client id is within the 23 characters that every broker must take.
    private const int ClientIdDigits = 14;

    // Text from outside is shortened before it is logged.
    private const int MaxErrorLength = 200;
    private const int MaxTopicLength = 100;

    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan FirstRetryDelay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestRetryDelay = TimeSpan.FromSeconds(30);

    private readonly Receiver receiver;
    private readonly MqttFeed feed;
    private readonly MqttClientOptions options;
    private readonly TaskCompletionSource started = new();
    private TimeSpan retryDelay = FirstRetryDelay;

    /// <exception cref="BadInputException">A variable that should hold the name or password is not set.</exception>
    public MqttSource(Receiver receiver, MqttFeed feed, IFeedHost host)
    {
        this.receiver = receiver;
        this.feed = feed;
        options = NewOptions(host);
    }

    public Task Started => started.Task;

    private FeedInlet Inlet => receiver.Inlet;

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

    private MqttClientOptions NewOptions(IFeedHost host)
    {
        var usesTls = feed.Broker.Scheme == "mqtts";
        var defaultPort = usesTls ? TlsPort : PlainPort;

        // The broker finds the session by the client's id, so the id must be the same after a restart.
        var identity = Digest.ShortHash($"{Inlet.Site.Name}/{Inlet.Feed.Name}/{feed.Topic}");
        var builder = new MqttClientOptionsBuilder()
            .WithTcpServer(feed.Broker.IdnHost, feed.Broker.Port > 0 ? feed.Broker.Port : defaultPort)
            .WithTlsOptions(tls => tls.UseTls(usesTls))
            .WithClientId($"plimsoll{identity[..ClientIdDigits]}")
            .WithProtocolVersion(MqttProtocolVersion.V500)
            .WithCleanSession(false)
            .WithSessionExpiryInterval(SessionLifetime)
            .WithReceiveMaximum(MaxUnacknowledged)
            .WithMaximumPacketSize(Receiver.MaxBytes + PacketOverhead)
            .WithTimeout(AnswerTimeout);
        if (feed.UserVariable is not null)
        {
            builder.WithCredentials(ReadSecret(host, feed.UserVariable), ReadSecret(host, feed.PasswordVariable));
        }

        return builder.Build();
    }

    private string? ReadSecret(IFeedHost host, string? variable) =>
        variable is null ? null : host.ReadSecret(variable, $"the feed {Inlet.Feed.Name}");

    // The delay doubles with each failure. Polly's own back-off would not start afresh after a good connection.
    private TimeSpan NextRetryDelay()
    {
        var delay = retryDelay;
        retryDelay = 2 * delay < LongestRetryDelay ? 2 * delay : LongestRetryDelay;
        return delay;
    }

    private async ValueTask ReportAsync(string reason, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var problem = $"{feed.Broker.Authority}: {reason}";
        Inlet.Warn(problem);
        await Inlet.ShowNoticeAsync(problem, cancellation);
        started.TrySetResult();
    }

    /// <returns>Why the connection failed or ended.</returns>
    private async ValueTask<string> AttemptAsync(CancellationToken cancellation)
    {
        string reason;
        try
        {
            reason = await FollowAsync(cancellation);
        }
        catch (Exception error) when (IsConnectionFailure(error, cancellation))
        {
            reason = TextFile.Excerpt(error.GetBaseException().Message, MaxErrorLength);
        }

        cancellation.ThrowIfCancellationRequested();
        return reason;
    }

    /// <returns>Why the connection was refused or ended.</returns>
    private async Task<string> FollowAsync(CancellationToken cancellation)
    {
        using var client = new MqttClientFactory().CreateMqttClient();
        var arrivals = QueueArrivals(client);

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
        await Inlet.ShowNoticeAsync(null, cancellation);
        started.TrySetResult();
        await foreach (var arrival in arrivals.ReadAllAsync(cancellation))
        {
            await StoreAsync(arrival, cancellation);
        }

        return "the connection was lost.";
    }

    /// <summary>The messages that a client receives, until it is disconnected.</summary>
    private ChannelReader<Arrival> QueueArrivals(IMqttClient client)
    {
        // The broker holds back beyond what is unacknowledged, so only messages of QoS 0 can overflow the queue.
        var queue = Channel.CreateBounded<Arrival>(MaxUnacknowledged + Receiver.Burst);
        client.ApplicationMessageReceivedAsync += message =>
        {
            Enqueue(message, queue.Writer);
            return Task.CompletedTask;
        };
        client.DisconnectedAsync += _ => Task.FromResult(queue.Writer.TryComplete());
        return queue.Reader;
    }

    private void Enqueue(MqttApplicationMessageReceivedEventArgs message, ChannelWriter<Arrival> queue)
    {
        message.AutoAcknowledge = false;
        if (!queue.TryWrite(new Arrival(message, message.ApplicationMessage.Payload.ToArray())))
        {
            Inlet.Warn(
                $"{feed.Topic}: a message was dropped, since they come faster than {Receiver.PerSecond} a second. "
                    + "Publish with QoS 1, or several rows in each."
            );
        }
    }

    private async Task StoreAsync(Arrival arrival, CancellationToken cancellation)
    {
        using var turn = await receiver.Rate.AcquireAsync(1, cancellation);
        var topic = TextFile.Excerpt(arrival.Message.ApplicationMessage.Topic, MaxTopicLength);
        string? problem = null;
        try
        {
            await receiver.ReceiveAsync(topic, new MemoryStream(arrival.Payload), cancellation);
        }
        catch (BadInputException error)
        {
            // A bad message is acknowledged too, since it would be no better the next time.
            problem = error.Message;
            Inlet.Warn(problem);
        }

        await Inlet.ShowNoticeAsync(problem, cancellation);
        await arrival.Message.AcknowledgeAsync(cancellation);
    }

    /// <summary>A message with a copy of its payload, which is read after the client's handler has returned.</summary>
    private sealed record Arrival(MqttApplicationMessageReceivedEventArgs Message, byte[] Payload);
}
