using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;
using MassTransit;
using Plimsoll.Common;
using RabbitMQ.Client;

namespace Plimsoll.Streaming.Transport.RabbitMq;

/// <summary>
/// Where a RabbitMQ broker is, or the nodes of a cluster, and how to log in. As text it never shows the password.
/// </summary>
internal sealed partial class BrokerAddress
{
    private const int DefaultPort = 5672;
    private const int DefaultTlsPort = 5671;
    private const int MostNodes = 9;

    private static readonly TimeSpan HeartbeatPeriod = TimeSpan.FromSeconds(30);

    // A machine that loses power closes no connection, and is given up after two missed heartbeats.
    private static readonly TimeSpan QuickHeartbeatPeriod = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestConnectToANode = TimeSpan.FromSeconds(3);

    private readonly Uri[] nodes;

    /// <param name="text">
    /// An address, or several with commas between them. The first gives the login and the virtual host.
    /// </param>
    /// <exception cref="BadInputException">One is not an AMQP address, or they are not of one cluster.</exception>
    public BrokerAddress(string text)
    {
        nodes = Array.ConvertAll(BetweenAddresses().Split(text.Trim()), ParseNode);
        if (nodes.Length > MostNodes)
        {
            throw new BadInputException($"--broker has {nodes.Length} addresses, but takes up to {MostNodes}.");
        }

        if (nodes.Length > 1)
        {
            CheckCluster();
        }
    }

    public int NodeCount => nodes.Length;

    private Uri First => nodes[0];

    private (string User, string Password)? Login =>
        First.UserInfo.Split(':', 2) is [var user, var password]
            ? (Uri.UnescapeDataString(user), Uri.UnescapeDataString(password))
            : null;

    [GeneratedRegex(@"\s*[,;\s]\s*(?=(?:amqps?|rabbitmq)://)", RegexOptions.IgnoreCase)]
    private static partial Regex BetweenAddresses();

    /// <summary>Makes a bus try the nodes in turn, beginning with one of them.</summary>
    public void Configure(IRabbitMqBusFactoryConfigurator bus, int firstNode) =>
        bus.Host(First.Host, (ushort)PortOf(First), VirtualHostOf(First), host => ConfigureHost(host, firstNode));

    /// <summary>
    /// A plain connection to any node that answers. It does not mend itself, and its loss is soon noticed.
    /// </summary>
    public Task<IConnection> ConnectAsync(CancellationToken cancellation)
    {
        var factory = new ConnectionFactory
        {
            VirtualHost = VirtualHostOf(First),
            AutomaticRecoveryEnabled = false,
            RequestedHeartbeat = QuickHeartbeatPeriod,
            RequestedConnectionTimeout = LongestConnectToANode,
        };
        if (Login is { } login)
        {
            factory.UserName = login.User;
            factory.Password = login.Password;
        }

        var endpoints = nodes.Select(node => new AmqpTcpEndpoint(node.IdnHost, PortOf(node), TlsFor(node)));
        return factory.CreateConnectionAsync(endpoints, cancellation);
    }

    public override string ToString() => string.Join(", ", nodes.Select(HostAndPort));

    private static Uri ParseNode(string text)
    {
        Uri.TryCreate(text, UriKind.Absolute, out var url);
        if (url is not { Scheme: "amqp" or "amqps" or "rabbitmq", Host.Length: > 0 })
        {
            throw new BadInputException(
                "--broker must be an address such as amqp://user:password@host:5672/vhost, or for a cluster several, "
                    + "as amqp://user:password@one,amqp://two. Percent-encode any '@', '/' or '#' in the password."
            );
        }

        return url;
    }

    private static bool UsesTls(Uri node) => node.Scheme == "amqps";

    private static int PortOf(Uri node)
    {
        var defaultPort = UsesTls(node) ? DefaultTlsPort : DefaultPort;
        return node.Port > 0 ? node.Port : defaultPort;
    }

    private static string HostAndPort(Uri node) => $"{node.Host}:{PortOf(node)}";

    private static string VirtualHostOf(Uri node)
    {
        var name = Uri.UnescapeDataString(node.AbsolutePath.TrimStart('/'));
        return name.Length > 0 ? name : "/";
    }

    private void CheckCluster()
    {
        foreach (var node in nodes)
        {
            var hasOtherLogin = node.UserInfo.Length > 0 && node.UserInfo != First.UserInfo;
            var hasOtherVirtualHost = node.AbsolutePath.Length > 1 && VirtualHostOf(node) != VirtualHostOf(First);
            if (hasOtherLogin || hasOtherVirtualHost || UsesTls(node) != UsesTls(First))
            {
                throw new BadInputException(
                    $"--broker: {HostAndPort(node)} differs from the first address in its scheme, login or "
                        + "virtual host. The addresses must be nodes of one cluster."
                );
            }

            // MassTransit takes a node as text, which it splits at every colon.
            if (node.HostNameType == UriHostNameType.IPv6)
            {
                throw new BadInputException($"--broker: give the node {node.Host} of a cluster by its host name.");
            }
        }
    }

    private void ConfigureHost(IRabbitMqHostConfigurator host, int firstNode)
    {
        if (Login is { } login)
        {
            host.Username(login.User);
            host.Password(login.Password);
        }

        if (UsesTls(First))
        {
            host.UseSsl(RequireTrustedCertificate);
        }

        host.PublisherConfirmation = true;
        if (nodes.Length == 1)
        {
            host.Heartbeat(HeartbeatPeriod);
            return;
        }

        host.Heartbeat(QuickHeartbeatPeriod);
        host.RequestedConnectionTimeout(LongestConnectToANode);
        host.UseCluster(cluster =>
        {
            foreach (var node in nodes[firstNode..].Concat(nodes[..firstNode]))
            {
                cluster.Node(HostAndPort(node));
            }
        });
    }

    private SslOption TlsFor(Uri node) =>
        new(node.IdnHost, enabled: UsesTls(node))
        {
            CertificateValidationCallback = (_, certificate, _, errors) => IsTrusted(certificate, errors),
        };

    // MassTransit's default lets a certificate from anyone pass.
    private void RequireTrustedCertificate(IRabbitMqSslConfigurator tls)
    {
        tls.ServerName = First.Host;
        tls.CertificateValidationCallback = (_, certificate, _, errors) => IsTrusted(certificate, errors);
    }

    // MassTransit expects one name of every node, but each may have a certificate of its own.
    private bool IsTrusted(X509Certificate? certificate, SslPolicyErrors errors)
    {
        if (errors == SslPolicyErrors.RemoteCertificateNameMismatch && certificate is X509Certificate2 presented)
        {
            return nodes.Any(node => presented.MatchesHostname(node.IdnHost));
        }

        return errors == SslPolicyErrors.None;
    }
}
