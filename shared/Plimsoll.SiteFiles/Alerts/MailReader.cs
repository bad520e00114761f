using System.Net;
using System.Text.RegularExpressions;
using Plimsoll.Domain.Hooks;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Alerts;

/// <summary>Reads the keys of an e-mail hook.</summary>
/// <param name="block">The hook.</param>
/// <param name="folder">Where the paths of the site file start from.</param>
internal sealed partial class MailReader(Block block, string folder)
{
    public const string PasswordKey = "password_env";

    private const int MostRecipients = 20;
    private const int LongestAddress = 254;
    private const int SubmissionPort = 587;
    private const int ImplicitTlsPort = 465;

    public static string[] Keys { get; } = ["from", "smtp", "tls", "user", PasswordKey, "ca_file"];

    /// <summary>A route for each recipient, so that a mailbox that fails holds up no other.</summary>
    public List<MailRoute> Read(Setting recipients)
    {
        var listed = recipients.Node is Sequence ? recipients.Items(MostRecipients, fewest: 1) : [recipients];
        var addresses = listed.Select(ReadAddress).OfType<string>().ToList();
        var from = ReadAddress(block.Required("from", "plimsoll@example.com"));
        var server = ReadServer(block.Required("smtp", "mail.example.com:587"));
        var user = ReadUser(from);
        var authorityFile = block["ca_file"]?.PathFrom(folder);
        if (from is null || server is null)
        {
            return [];
        }

        var port = server.Port > 0 ? server.Port : UsualPort();
        var route = new MailRoute("", from, server.IdnHost, port, ReadSecurity(server, port))
        {
            User = user,
            AuthorityFile = authorityFile,
        };
        return addresses.ConvertAll(address => route with { To = address });
    }

    // Nothing that could end an address, or a header, fits it.
    [GeneratedRegex(@"\A[\w+'%#$&*/!^~{|}`=-]+(\.[\w+'%#$&*/!^~{|}`=-]+)*@[\w-]+(\.[\w-]+)*\z")]
    private static partial Regex PlainAddress();

    private static string? ReadAddress(Setting? setting) =>
        setting?.Matching(
            text => text.Length <= LongestAddress && PlainAddress().IsMatch(text),
            "one e-mail address with no name, such as duty@example.com"
        );

    // A faulty one is not repeated in the message, since it may hold a password.
    private static Uri? ReadServer(Setting? setting)
    {
        if (setting is null)
        {
            return null;
        }

        var text = setting.RawText ?? "";
        var hasOnlyHostAndPort = text.Length > 0 && !text.AsSpan().ContainsAny("@/?#\\");
        if (hasOnlyHostAndPort && Uri.TryCreate($"smtp://{text}", UriKind.Absolute, out var server) && server.Port != 0)
        {
            return server;
        }

        setting.Fault("must be a host and a port, such as mail.example.com:587, with no scheme and no login.");
        return null;
    }

    private static bool IsLoopback(Uri server) =>
        server.Host == "localhost" || (IPAddress.TryParse(server.IdnHost, out var ip) && IPAddress.IsLoopback(ip));

    private int UsualPort() => block["tls"]?.RawText == "implicit" ? ImplicitTlsPort : SubmissionPort;

    private string? ReadUser(string? from)
    {
        if (block.Has(PasswordKey))
        {
            return block["user"]?.Matching(text => !text.Any(char.IsControl), "a name on one line") ?? from;
        }

        block["user"]?.Fault($"needs '{PasswordKey}', the name of the environment variable with its password.");
        return null;
    }

    private MailSecurity ReadSecurity(Uri server, int port)
    {
        switch (block["tls"]?.OneOf("starttls", "implicit", "none"))
        {
            case "starttls":
                return MailSecurity.StartTls;
            case "implicit":
            case null when port == ImplicitTlsPort:
                return MailSecurity.Implicit;
            case "none":
                if (block.Has(PasswordKey) && !IsLoopback(server))
                {
                    block["tls"]!.Fault("is none, so the password would cross the network in the clear. Use starttls.");
                }

                return MailSecurity.None;
            default:
                return IsLoopback(server) ? MailSecurity.IfOffered : MailSecurity.StartTls;
        }
    }
}
