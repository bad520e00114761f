using Plimsoll.SiteFiles.Feeds;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.Ingest.Sources.Kinds;

/// <summary>Observations that are posted to the API, with the token that an environment variable holds.</summary>
internal sealed record PushFeed(string TokenVariable) : LiveFeedSource
{
    public static FeedKind Kind { get; } = new("push", ["station"], Read);

    public override IEnumerable<string> SecretVariables => [TokenVariable];

    // The web server does the work, so there is nothing to run.
    public override ISource? Open(FeedInlet inlet, IFeedHost host)
    {
        host.AcceptPushes(inlet, TokenVariable);
        return null;
    }

    private static PushFeed? Read(FeedBlock feed)
    {
        var tokenVariable = feed.Source.Block("token_env").Required("token_env", "PUSH_TOKEN")?.VariableName();
        return tokenVariable is null ? null : new PushFeed(tokenVariable);
    }
}
