using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.ComponentModel;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace Plimsoll.TestHarness.Servers;

/// <summary>A mail as the server took it.</summary>
internal sealed record TakenMail(string Recipient, MimeMessage Message, bool WasEncrypted);

/// <summary>An SMTP server on loopback that wants a login, with a certificate from an authority of its own.</summary>
internal sealed class MailServer : IMessageStore, IUserAuthenticator, IAsyncDisposable
{
    public const string User = "plimsoll";
    public const string Password = "the mail password";

    private readonly CancellationTokenSource stop = new();
    private X509Certificate2 certificate;
    private Task running;

    public int Port { get; } = PrivateServer.FreePort();

    /// <summary>The authority's certificate, in PEM form.</summary>
    public string Authority { get; private set; }

    public ConcurrentQueue<TakenMail> Taken { get; } = new();

    /// <summary>Gives the code with which a mail to a recipient is turned away, or null to take it.</summary>
    public Func<string, int?> Refusal { get; set; } = _ => null;

    /// <param name="tls">As the key of the site file: starttls, implicit or none.</param>
    /// <param name="certified">The address that the certificate is for.</param>
    public static async Task<MailServer> StartAsync(string tls = "starttls", string certified = "127.0.0.1")
    {
        var server = new MailServer();
        server.MakeCertificates(IPAddress.Parse(certified));
        var options = new SmtpServerOptionsBuilder()
            .ServerName("localhost")
            .Endpoint(endpoint =>
            {
                endpoint.Endpoint(new IPEndPoint(IPAddress.Loopback, server.Port)).IsSecure(tls == "implicit");
                endpoint.AuthenticationRequired().AllowUnsecureAuthentication(tls == "none");
                if (tls != "none")
                {
                    endpoint.Certificate(server.certificate);
                }
            });
        var services = new ServiceProvider();
        services.Add((IMessageStore)server);
        services.Add((IUserAuthenticator)server);
        server.running = new SmtpServer.SmtpServer(options.Build(), services).StartAsync(server.stop.Token);
        await Check.EventuallyAsync(server.IsListening, "the mail server");
        return server;
    }

    public async Task<SmtpResponse> SaveAsync(
        ISessionContext context,
        IMessageTransaction transaction,
        ReadOnlySequence<byte> buffer,
        CancellationToken cancellationToken
    )
    {
        var recipient = string.Join(' ', transaction.To.Select(mailbox => $"{mailbox.User}@{mailbox.Host}"));
        if (Refusal(recipient) is { } code)
        {
            return new SmtpResponse((SmtpReplyCode)code, "not taken");
        }

        using var bytes = new MemoryStream(buffer.ToArray());
        Taken.Enqueue(
            new TakenMail(recipient, await MimeMessage.LoadAsync(bytes, cancellationToken), context.Pipe.IsSecure)
        );
        return SmtpResponse.Ok;
    }

    public Task<bool> AuthenticateAsync(
        ISessionContext context,
        string user,
        string password,
        CancellationToken cancellationToken
    ) => Task.FromResult(user == User && password == Password);

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stop.Dispose();
        certificate.Dispose();
    }

    private bool IsListening()
    {
        try
        {
            using var client = new TcpClient("127.0.0.1", Port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private void MakeCertificates(IPAddress certified)
    {
        var now = DateTimeOffset.UtcNow;
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var authorityRequest = new CertificateRequest("CN=Test authority", authorityKey, HashAlgorithmName.SHA256);
        authorityRequest.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = authorityRequest.CreateSelfSigned(now.AddDays(-2), now.AddDays(2));
        Authority = authority.ExportCertificatePem();

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test mail server", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(certified);
        request.CertificateExtensions.Add(names.Build());
        using var signed = request.Create(authority, now.AddDays(-1), now.AddDays(1), serialNumber: [1]);
        certificate = signed.CopyWithPrivateKey(key);
    }
}
