using System.Buffers;
using System.Threading.Channels;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Ingest.Sources;

/// <summary>
/// Follows a topic of an MQTT broker. Its session outlives the connection, so the broker keeps what is published while Plimsoll is away,
/// and a message is acknowledged only once it is stored.
/// </summary>
internal sealed class MqttSource : ISource
{
    private const int LongestWait = 30,
        InFlight = 16;

    private readonly Receiver receiver;
    private readonly MqttFeed feed;
    private readonly MqttClientOptions options;
    private readonly TaskCompletionSource started = new();

    /// <exception cref="BadInputException">A variable that should hold its name or password is not set.</exception>
    public MqttSource(Receiver receiver, MqttFeed feed, Func<string, string?> variable)
    {
        string? Secret(string? name) =>
            name is null ? null : Secrets.Read(variable, name, $"the feed {receiver.Inlet.Feed.Name}");

        this.receiver = receiver;
        this.feed = feed;
        var secure = feed.Broker.Scheme == "mqtts";
        var builder = new MqttClientOptionsBuilder()
            .WithTcpServer(
                feed.Broker.IdnHost,
                feed.Broker.Port > 0 ? feed.Broker.Port
                    : secure ? 8883
                    : 1883
            )
            .WithTlsOptions(tls => tls.UseTls(secure))
            .WithClientId(
                $"plimsoll{Digest.Of($"{receiver.Inlet.Site.Name}/{receiver.Inlet.Feed.Name}/{feed.Topic}")[..14]}"
            )
            .WithProtocolVersion(MqttProtocolVersion.V500)
            .WithCleanSession(false)
            .WithSessionExpiryInterval((uint)(30 * Duration.Day))
            .WithReceiveMaximum(InFlight)
            .WithMaximumPacketSize(Receiver.MaxBytes + 4096)
            .WithTimeout(TimeSpan.FromSeconds(LongestWait));
        options = (
            feed.UserVariable is null
                ? builder
                : builder.WithCredentials(Secret(feed.UserVariable), Secret(feed.PasswordVariable))
        ).Build();
    }

    public Task Started => started.Task;

    public async Task RunAsync(CancellationToken cancellation)
    {
        for (var wait = 1; ; wait = Math.Min(LongestWait, 2 * wait))
        {
            string problem;
            try
            {
                problem = await FollowAsync(() => wait = 1, cancellation);
            }
            catch (Exception error)
                when (error
                        is MQTTnet.Exceptions.MqttCommunicationException
                            or MQTTnet.Exceptions.MqttProtocolViolationException
                    || (error is OperationCanceledException && !cancellation.IsCancellationRequested)
                )
            {
                problem = TextFile.Excerpt(error.GetBaseException().Message, 200);
            }

            cancellation.ThrowIfCancellationRequested();
            receiver.Inlet.Warn(problem = $"{feed.Broker.Authority}: {problem}");
            await receiver.Inlet.NoticeAsync(problem, cancellation);
            started.TrySetResult();
            await Task.Delay(TimeSpan.FromSeconds(wait), cancellation);
        }
    }

    // Returns why the connection ended.
    private async Task<string> FollowAsync(Action connected, CancellationToken cancellation)
    {
        using var client = new MqttClientFactory().CreateMqttClient();

        // The broker holds back beyond what is in flight. Only messages sent with no guarantee can overflow this.
        var arrivals = Channel.CreateBounded<(MqttApplicationMessageReceivedEventArgs Message, byte[] Payload)>(
            InFlight + Receiver.Burst
        );
        client.ApplicationMessageReceivedAsync += message =>
        {
            message.AutoAcknowledge = false;
            if (!arrivals.Writer.TryWrite((message, message.ApplicationMessage.Payload.ToArray())))
            {
                receiver.Inlet.Warn(
                    $"{feed.Topic}: a message was dropped, since they come faster than {Receiver.PerSecond} a second. Publish with QoS 1, or several rows in each."
                );
            }

            return Task.CompletedTask;
        };
        client.DisconnectedAsync += _ => Task.FromResult(arrivals.Writer.TryComplete());
        if (
            (await client.ConnectAsync(options, cancellation)).ResultCode
            is not MqttClientConnectResultCode.Success
                and var refusal
        )
        {
            return $"the broker refused the connection: {refusal}.";
        }

        if (
            (await client.SubscribeAsync(feed.Topic, MqttQualityOfServiceLevel.AtLeastOnce, cancellation))
                .Items.First()
                .ResultCode
            is > MqttClientSubscribeResultCode.GrantedQoS2
                and var denial
        )
        {
            return $"the broker refused the topic: {denial}.";
        }

        connected();
        await receiver.Inlet.NoticeAsync(null, cancellation);
        started.TrySetResult();
        await foreach (var (message, payload) in arrivals.Reader.ReadAllAsync(cancellation))
        {
            using var turn = await receiver.Rate.AcquireAsync(1, cancellation);
            string? problem = null;
            try
            {
                await receiver.ReceiveAsync(
                    TextFile.Excerpt(message.ApplicationMessage.Topic, 100),
                    new MemoryStream(payload),
                    cancellation
                );
            }
            catch (BadInputException error)
            {
                // It would be no better the next time.
                receiver.Inlet.Warn(problem = error.Message);
            }

            await receiver.Inlet.NoticeAsync(problem, cancellation);
            await message.AcknowledgeAsync(cancellation);
        }

        return "the connection was lost.";
    }
}
