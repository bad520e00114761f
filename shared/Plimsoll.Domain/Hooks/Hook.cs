using Plimsoll.Common;

namespace Plimsoll.Domain.Hooks;

internal enum HookKind
{
    Webhook,
    Alertmanager,
    Slack,
    Teams,
    Heartbeat,
}

/// <summary>A receiver of alerts, or of the heartbeat. Its address is in the file or in the environment.</summary>
/// <param name="Kind">What it expects.</param>
/// <param name="Url">Its address, if the file has it.</param>
/// <param name="UrlVariable">Otherwise the environment variable that does.</param>
/// <param name="SecretVariable">The variable with a webhook's signing secrets.</param>
/// <param name="Timeout">Seconds to wait for an answer.</param>
/// <param name="Every">Seconds between heartbeats, or between repeats to Alertmanager.</param>
internal sealed record Hook(
    HookKind Kind,
    Uri? Url,
    string? UrlVariable,
    string? SecretVariable,
    long Timeout,
    long Every
)
{
    /// <summary>What to call it in a log. A path or a query may be a secret, so neither is shown.</summary>
    public string Label => $"{Kind.ToString().ToLowerInvariant()} {Url?.Authority ?? $"${UrlVariable}"}";

    public bool IsHeartbeat => Kind == HookKind.Heartbeat;

    /// <summary>Its identity, which outlasts a reordering of the file.</summary>
    public string Id => Digest.Of($"{StoredKind} {Url} {UrlVariable}");

    // Waiting notices are stored under an identity that holds these words.
    private string StoredKind => ((string[])["Webhook", "Alertmanager", "Slack", "Teams", "Heartbeat"])[(int)Kind];
}
