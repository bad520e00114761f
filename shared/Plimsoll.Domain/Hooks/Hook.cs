using Plimsoll.Common;

namespace Plimsoll.Domain.Hooks;

/// <summary>A receiver of alerts, or of the heartbeat. Its address is in the site file or in the environment.</summary>
/// <param name="Kind">What the receiver expects.</param>
/// <param name="Url">The address, if the site file has it.</param>
/// <param name="UrlVariable">Otherwise the environment variable that has it.</param>
/// <param name="SecretVariable">The environment variable with the signing secrets, or the mail password.</param>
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
    /// <summary>For e-mail, what stands in place of an address.</summary>
    public MailRoute? Mail { get; init; }

    /// <summary>Seconds between reminders of a critical alert that nobody has acknowledged; null for none.</summary>
    public long? RemindEvery { get; init; }

    /// <summary>What to call the hook in a log. A path or a query may be a secret, so neither is shown.</summary>
    public string Label => $"{Kind.Key} {Mail?.To ?? Url?.Authority ?? $"${UrlVariable}"}";

    /// <summary>The identity under which waiting notices are stored. It outlasts a reordering of the file.</summary>
    public string Id => Digest.ShortHash($"{Kind.StoredWord} {Url} {UrlVariable}{MailText}");

    public bool IsHeartbeat => Kind.IsHeartbeat;

    /// <summary>The environment variables that hold the hook's secrets, of which its address may be one.</summary>
    public IEnumerable<string> SecretVariables => Secrets.Declare(UrlVariable, SecretVariable);

    private string MailText => Mail is null ? "" : $"{Mail.To} {Mail.Host} {Mail.Port}";

    /// <exception cref="BadInputException">The variable is not set.</exception>
    public string ReadSecret(Func<string, string?> environment, string variable) =>
        Secrets.Read(environment, variable, $"the hook {Label}");
}
