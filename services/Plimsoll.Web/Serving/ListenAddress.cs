using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Web.Serving;

/// <summary>
/// One entry of --urls, as the sockets that it stands for. The server is given these and never the text, so the
/// addresses that are judged are the addresses that are bound.
/// </summary>
internal sealed class ListenAddress
{
    private const string Localhost = "localhost";

    private readonly string text;

    // Null for a host name, which is never looked up: localhost is both loopback addresses, and any other name is all.
    private readonly IPAddress? ip;
    private readonly bool isLocalhost;
    private readonly int port;

    private ListenAddress(string text)
    {
        if (!IsWellFormed(text))
        {
            throw new BadInputException(
                $"--urls has '{TextFile.Excerpt(text)}', but takes addresses such as http://127.0.0.1:5080. "
                    + "For https, put a proxy in front."
            );
        }

        // Uri would rewrite the host: it turns "loopback", for one, into "localhost".
        var address = BindingAddress.Parse(text);
        this.text = text;
        ip = IPAddress.TryParse(address.Host, out var parsed) ? parsed : null;
        isLocalhost = IsLocalhost(address.Host);
        port = address.Port;
        if (isLocalhost && port == 0)
        {
            throw new BadInputException($"--urls has '{text}', but port 0 needs one address, as http://127.0.0.1:0.");
        }
    }

    /// <summary>Whether only this machine can reach it.</summary>
    public bool IsLoopback => ip is null ? isLocalhost : IPAddress.IsLoopback(ip);

    /// <exception cref="BadInputException">An address is malformed.</exception>
    public static ListenAddress[] ParseAll(string urls) =>
        [.. urls.Split([';', ','], StringSplitOptions.TrimEntries).Select(url => new ListenAddress(url))];

    public static bool IsLocalhost(string host) =>
        host.Equals(Localhost, StringComparison.OrdinalIgnoreCase)
        || host.EndsWith($".{Localhost}", StringComparison.OrdinalIgnoreCase);

    public void AddTo(KestrelServerOptions kestrel)
    {
        if (ip is not null)
        {
            kestrel.Listen(ip, port);
        }
        else if (isLocalhost)
        {
            kestrel.ListenLocalhost(port);
        }
        else
        {
            kestrel.ListenAnyIP(port);
        }
    }

    public override string ToString() => text;

    private static bool IsWellFormed(string url)
    {
        // Kestrel takes * and + for every address of the machine, but Uri takes neither.
        var withoutWildcard = url.Replace("//*", "//0.0.0.0").Replace("//+", "//0.0.0.0");
        Uri.TryCreate(withoutWildcard, UriKind.Absolute, out var address);
        var hasOnlyHostAndPort = !url.AsSpan().ContainsAny("@#?\\") && !url.TrimEnd('/').EndsWith(':');
        return hasOnlyHostAndPort && address is { Scheme: "http", PathAndQuery: "/" };
    }
}
