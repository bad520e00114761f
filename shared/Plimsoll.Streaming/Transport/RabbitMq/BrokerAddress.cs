using System.Net.Security;
using MassTransit;
using Plimsoll.Common;

namespace Plimsoll.Streaming.Transport.RabbitMq;

/// <summary>Where a RabbitMQ broker is, and how to log in. As text it never shows the password.</summary>
internal sealed class BrokerAddress
{
    private const int DefaultPort = 5672;
    private const int DefaultTlsPort = 5671;

    private static readonly TimeSpan HeartbeatPeriod = TimeSpan.FromSeconds(30);

    private readonly Uri url;

    /// <exception cref="BadInputException">It is not an AMQP address.</exception>
    public BrokerAddress(string text)
    {
        Uri.TryCreate(text, UriKind.Absolute, out var parsed);
        if (parsed is not { Scheme: "amqp" or "amqps" or "rabbitmq", Host.Length: > 0 })
        {
            throw new BadInputException(
                "--broker must be an address such as amqp://user:password@host:5672/vhost. "
                    + "Percent-encode any '@', '/' or '#' in the password."
            );
        }

        url = parsed;
    }

    private bool UsesTls => url.Scheme == "amqps";

    private int Port
    {
        get
        {
            var defaultPort = UsesTls ? DefaultTlsPort : DefaultPort;
            return url.Port > 0 ? url.Port : defaultPort;
        }
    }

    private string VirtualHost
    {
        get
        {
            var name = Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/'));
            return name.Length > 0 ? name : "/";
        }
    }

    public void Configure(IRabbitMqBusFactoryConfigurator bus) =>
        bus.Host(url.Host, (ushort)Port, VirtualHost, ConfigureHost);

    public override string ToString() => $"{url.Host}:{Port}";

    private void ConfigureHost(IRabbitMqHostConfigurator host)
    {
        if (url.UserInfo.Split(':', 2) is [var user, var password])
        {
            host.Username(Uri.UnescapeDataString(user));
            host.Password(Uri.UnescapeDataString(password));
        }

        if (UsesTls)
        {
            host.UseSsl(RequireTrustedCertificate);
        }

        host.Heartbeat(HeartbeatPeriod);
        host.PublisherConfirmation = true;
    }

    // MassTransit's default lets a certificate from anyone pass.
    private void RequireTrustedCertificate(IRabbitMqSslConfigurator tls)
    {
        tls.ServerName = url.Host;
        tls.EnforcePolicyErrors(
            SslPolicyErrors.RemoteCertificateChainErrors | SslPolicyErrors.RemoteCertificateNameMismatch
        );
    }
}
