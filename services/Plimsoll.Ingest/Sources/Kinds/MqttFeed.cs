using Plimsoll.Common;
using Plimsoll.Ingest.Sources.Mqtt;
using Plimsoll.SiteFiles.Feeds;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.Ingest.Sources.Kinds;

/// <summary>A topic of an MQTT broker, with the environment variables that hold any name and password.</summary>
internal sealed record MqttFeed(Uri Broker, string Topic, string? UserVariable, string? PasswordVariable)
    : LiveFeedSource
{
    private const int TopicLengthLimit = 1000;

    public static FeedKind Kind { get; } =
        new("mqtt", ["topic", "username_env", "password_env", "client_id_env", "station"], Read);

    /// <summary>The variable that holds the client's id, where two installations follow one broker.</summary>
    public string? ClientIdVariable { get; init; }

    public override IEnumerable<string> SecretVariables => Secrets.Declare(UserVariable, PasswordVariable);

    public override ISource Open(FeedInlet inlet, IFeedHost host) =>
        new MqttSource(host.NewReceiver(inlet), this, host);

    private static MqttFeed? Read(FeedBlock feed)
    {
        var broker = ReadBroker(feed.Source);
        var topic = feed
            .Block.Required("topic", "site/buoy")
            ?.Matching(IsTopic, "a topic, in which + stands for one whole level and # for the last ones");
        var userVariable = feed.Block["username_env"]?.VariableName();
        var passwordVariable = feed.Block["password_env"]?.VariableName();
        var clientIdVariable = feed.Block["client_id_env"]?.VariableName();
        if (broker is null || topic is null)
        {
            return null;
        }

        return new MqttFeed(broker, topic, userVariable, passwordVariable) { ClientIdVariable = clientIdVariable };
    }

    // A faulty address is not repeated in the message, since it may hold a password.
    private static Uri? ReadBroker(Setting setting)
    {
        var isAddress = Uri.TryCreate(setting.RawText, UriKind.Absolute, out var address);
        if (isAddress && address is { Scheme: "mqtt" or "mqtts", UserInfo: "", Host.Length: > 0 })
        {
            return address;
        }

        setting.Fault(
            "must be an address such as mqtt://host:1883 or mqtts://host, without a password: "
                + "name its variable under 'password_env'."
        );
        return null;
    }

    private static bool IsTopic(string topic)
    {
        if (topic.Length >= TopicLengthLimit || topic.Any(char.IsControl))
        {
            return false;
        }

        var hashIsOnlyLast = !topic[..^1].Contains('#');
        var wildcardsAreWholeLevels = topic
            .Split('/')
            .All(level => level.Length == 1 || !level.AsSpan().ContainsAny('+', '#'));
        return hashIsOnlyLast && wildcardsAreWholeLevels;
    }
}
