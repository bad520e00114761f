using System.Net;
using Plimsoll.Commands;
using Plimsoll.Common;

namespace Plimsoll.Hosting;

/// <summary>The address at which people reach the dashboard, for the links in notices.</summary>
internal static class PublicAddress
{
    public const string Flag = "--public-url";

    private const string Variable = "PLIMSOLL_PUBLIC_URL";

    /// <summary>The address that the environment gives, if it gives one.</summary>
    /// <exception cref="BadInputException">It is malformed.</exception>
    public static Uri? Read(Terminal terminal) => Parse(terminal.Variable(Variable));

    /// <exception cref="BadInputException">The text is there, and is malformed.</exception>
    public static Uri? Parse(string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        return WebAddress.Parse(text)
            ?? throw new BadInputException($"{Flag} or {Variable} must start with http:// or https://.");
    }

    /// <summary>The best guess from where a server listens. For every interface, it is the machine's name.</summary>
    public static Uri OfServer(IEnumerable<string> listenAddresses)
    {
        var addresses = listenAddresses.Select(address => new Uri(address));
        var address = addresses.OrderBy(each => each.IsLoopback).First();
        var isEveryInterface = address.Host is "0.0.0.0" or "[::]";
        return isEveryInterface ? new UriBuilder(address) { Host = Dns.GetHostName() }.Uri : address;
    }
}
