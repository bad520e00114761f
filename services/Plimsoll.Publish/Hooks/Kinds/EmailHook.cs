using Plimsoll.Domain.Hooks;

namespace Plimsoll.Publish.Hooks.Kinds;

/// <summary>A person's mailbox, behind an SMTP server.</summary>
internal sealed class EmailHook : SentHookKind
{
    public override string Key => "email";

    public override string StoredWord => "Email";

    public override string Title => "e-mail";

    public override bool IsMail => true;

    public override IHookChannel Open(Hook hook, Func<string, string?> environment) =>
        new SmtpChannel(hook, environment);
}
