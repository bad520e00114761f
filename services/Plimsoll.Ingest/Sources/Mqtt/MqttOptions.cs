using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Formatter;
using Plimsoll.Common;
using Plimsoll.Ingest.Sources.Kinds;

namespace Plimsoll.Ingest.Sources.Mqtt;

/// <summary>How a feed connects to its MQTT broker.</summary>
internal static class MqttOptions
{
    private const int PlainPort = 1883;
    private const int TlsPort = 8883;
    private const int MaxUnacknowledged = 16;
    private const uint SessionLifetime = (uint)(30 * Duration.Day);

    // A packet holds a topic and properties besides its payload.
    private const int PacketOverhead = 4096;

    // With the prefix, a client id is within the 23 characters that every broker must take.
    private const int ClientIdDigits = 14;

    private const X509ChainStatusFlags NoRevocationList =
        X509ChainStatusFlags.RevocationStatusUnknown | X509ChainStatusFlags.OfflineRevocation;

    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(30);

    /// <exception cref="BadInputException">A variable that the feed names is not set.</exception>
    public static MqttClientOptions For(MqttFeed feed, FeedInlet inlet, IFeedHost host)
    {
        var usesTls = feed.Broker.Scheme == "mqtts";
        var defaultPort = usesTls ? TlsPort : PlainPort;

        // The broker finds the session by the client's id, so the id must be the same after a restart.
        var identity = Digest.ShortHash($"{inlet.Site.Name}/{inlet.Feed.Name}/{feed.Topic}");
        var builder = new MqttClientOptionsBuilder()
            .WithTcpServer(feed.Broker.IdnHost, feed.Broker.Port > 0 ? feed.Broker.Port : defaultPort)
            .WithTlsOptions(tls => tls.UseTls(usesTls).WithCertificateValidationHandler(IsTrusted))
            .WithClientId(Read(feed.ClientIdVariable) ?? $"plimsoll{identity[..ClientIdDigits]}")
            .WithProtocolVersion(MqttProtocolVersion.V500)
            .WithCleanSession(false)
            .WithSessionExpiryInterval(SessionLifetime)
            .WithReceiveMaximum(MaxUnacknowledged)
            .WithMaximumPacketSize(Receiver.MaxBytes + PacketOverhead)
            .WithTimeout(AnswerTimeout);

        // A token needs no name. MQTT 5 allows that, but MQTTnet does not, so the name is then empty.
        if (feed.UserVariable is not null || feed.PasswordVariable is not null)
        {
            builder.WithCredentials(Read(feed.UserVariable) ?? "", Read(feed.PasswordVariable));
        }

        return builder.Build();

        string? Read(string? variable) =>
            variable is null ? null : host.ReadSecret(variable, $"the feed {inlet.Feed.Name}");
    }

    // A private authority seldom publishes a list of revoked certificates. One that is on a list is still refused.
    private static bool IsTrusted(MqttClientCertificateValidationEventArgs check)
    {
        if (check.SslPolicyErrors != SslPolicyErrors.RemoteCertificateChainErrors)
        {
            return check.SslPolicyErrors == SslPolicyErrors.None;
        }

        var faults = check.Chain.ChainStatus;
        return faults.Length > 0 && faults.All(fault => (fault.Status & ~NoRevocationList) == 0);
    }
}
