using Plimsoll.Common;

namespace Plimsoll.Domain.Hooks;

/// <summary>A receiver of alerts, or of the heartbeat. Its address is in the site file or in the environment.</summary>
/// <param name="Kind">What the receiver expects.</param>
/// <param name="Url">The address, if the site file has it.</param>
/// <param name="UrlVariable">Otherwise the environment variable that has it.</param>
/// <param name="SecretVariable">The environment variable with the signing secrets.</param>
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
    /// <summary>What to call the hook in a log. A path or a query may be a secret, so neither is shown.</summary>
    public string Label => Url is null ? $"{Kind.Key} ${UrlVariable}" : $"{Kind.Key} {Url.Authority}";

    /// <summary>The identity under which waiting notices are stored. It outlasts a reordering of the file.</summary>
    public string Id => Digest.ShortHash($"{Kind.StoredWord} {Url} {UrlVariable}");

    public bool IsHeartbeat => Kind.IsHeartbeat;

    /// <summary>The environment variables that hold the hook's secrets, of which its address may be one.</summary>
    public IEnumerable<string> SecretVariables => Secrets.Declare(UrlVariable, SecretVariable);
}
