using Plimsoll.Common;

namespace Plimsoll.Domain.Hooks;

/// <summary>What the site file and the stages know of a kind of hook. The kinds are in the Publish stage.</summary>
internal abstract class HookKind
{
    /// <summary>The key of the hook's address in the site file, and the first word of its label in logs.</summary>
    public abstract string Key { get; }

    /// <summary>The kind's part of <see cref="Hook.Id"/>. Data folders depend on this exact text.</summary>
    public abstract string StoredWord { get; }

    /// <summary>What to call the kind in a sentence, such as "a webhook".</summary>
    public abstract string Title { get; }

    /// <summary>Whether the address alone lets anyone post, so that it must come from the environment.</summary>
    public virtual bool HasSecretAddress => false;

    /// <summary>Whether its messages can be signed, with the secrets that 'secret_env' names.</summary>
    public virtual bool IsSigned => false;

    /// <summary>Whether it is posted to again and again, at the period that 'every' gives.</summary>
    public virtual bool IsPeriodic => false;

    /// <summary>Whether it is sent the ticks of the site's clock, to show that the whole pipeline is alive.</summary>
    public virtual bool IsHeartbeat => false;

    /// <summary>Whether it is sent e-mail, and so has recipients and a server in place of an address.</summary>
    public virtual bool IsMail => false;

    /// <summary>Whether it is reminded of a critical alert that nobody has acknowledged.</summary>
    public virtual bool TakesReminders => !IsHeartbeat;

    /// <summary>Whether a published message is one to send to a hook of this kind.</summary>
    public abstract bool Accepts(Message message);
}
