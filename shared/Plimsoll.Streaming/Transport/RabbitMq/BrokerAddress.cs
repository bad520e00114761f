using MassTransit;
using Plimsoll.Common;

namespace Plimsoll.Streaming.Transport.RabbitMq;

/// <summary>Where a RabbitMQ broker is, and how to log in. As text it never shows the password.</summary>
internal sealed class BrokerAddress
{
    private readonly Uri url;

    /// <exception cref="BadInputException">It is not an AMQP address.</exception>
    public BrokerAddress(string text) =>
        url =
            Uri.TryCreate(text, UriKind.Absolute, out var parsed)
            && parsed.Scheme is "amqp" or "amqps" or "rabbitmq"
            && parsed.Host.Length > 0
                ? parsed
                : throw new BadInputException(
                    "--broker must be an address such as amqp://user:password@host:5672/vhost. Percent-encode any '@', '/' or '#' in the password."
                );

    private int Port =>
        url.Port > 0 ? url.Port
        : url.Scheme == "amqps" ? 5671
        : 5672;

    public void Configure(IRabbitMqBusFactoryConfigurator bus) =>
        bus.Host(
            url.Host,
            (ushort)Port,
            Uri.UnescapeDataString(url.AbsolutePath.TrimStart('/')) is { Length: > 0 } virtualHost ? virtualHost : "/",
            host =>
            {
                if (url.UserInfo.Split(':', 2) is [var user, var password])
                {
                    host.Username(Uri.UnescapeDataString(user));
                    host.Password(Uri.UnescapeDataString(password));
                }

                if (url.Scheme == "amqps")
                {
                    // MassTransit's default lets a certificate from anyone pass.
                    host.UseSsl(ssl =>
                    {
                        ssl.ServerName = url.Host;
                        ssl.EnforcePolicyErrors(
                            System.Net.Security.SslPolicyErrors.RemoteCertificateChainErrors
                                | System.Net.Security.SslPolicyErrors.RemoteCertificateNameMismatch
                        );
                    });
                }

                host.Heartbeat(TimeSpan.FromSeconds(30));
                host.PublisherConfirmation = true;
            }
        );

    public override string ToString() => $"{url.Host}:{Port}";
}
