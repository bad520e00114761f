namespace Plimsoll.Domain.Hooks;

/// <summary>How the connection to a mail server is encrypted.</summary>
internal enum MailSecurity
{
    /// <summary>By STARTTLS, without which nothing is sent.</summary>
    StartTls,

    /// <summary>From the first byte, as on port 465.</summary>
    Implicit,

    /// <summary>By STARTTLS if the server offers it. It is the default on loopback only.</summary>
    IfOffered,
    None,
}

/// <summary>The way by which e-mail reaches one person.</summary>
/// <param name="To">Their address.</param>
/// <param name="From">The sender's address.</param>
/// <param name="Host">The name or the IP address of the SMTP server.</param>
/// <param name="Port">Its port.</param>
/// <param name="Security">How the connection is encrypted.</param>
internal sealed record MailRoute(string To, string From, string Host, int Port, MailSecurity Security)
{
    /// <summary>The name to log in with. The password is the hook's secret.</summary>
    public string? User { get; init; }

    /// <summary>A PEM file of the authorities to trust, beside those of the system.</summary>
    public string? AuthorityFile { get; init; }
}
