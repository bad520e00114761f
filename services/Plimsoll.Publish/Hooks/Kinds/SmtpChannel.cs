using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using Plimsoll.Common;
using Plimsoll.Domain.Hooks;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Delivery;

namespace Plimsoll.Publish.Hooks.Kinds;

/// <summary>The way to one mailbox. Notices are rare, so each has a connection of its own.</summary>
internal sealed class SmtpChannel : IHookChannel
{
    private const int FirstPermanentStatus = 500;
    private const int LongestAnswer = 200;

    private readonly MailRoute route;
    private readonly string? password;
    private readonly X509Certificate2Collection authorities = [];

    /// <exception cref="BadInputException">
    /// The password is not set, or the file of authorities cannot be used.
    /// </exception>
    public SmtpChannel(Hook hook, Func<string, string?> environment)
    {
        route = hook.Mail!;
        password = hook.SecretVariable is { } variable ? hook.ReadSecret(environment, variable) : null;
        if (route.AuthorityFile is { } path)
        {
            ReadAuthorities(path);
        }
    }

    private SecureSocketOptions Security =>
        route.Security switch
        {
            MailSecurity.Implicit => SecureSocketOptions.SslOnConnect,
            MailSecurity.IfOffered => SecureSocketOptions.StartTlsWhenAvailable,
            MailSecurity.None => SecureSocketOptions.None,
            _ => SecureSocketOptions.StartTls,
        };

    public async Task<DeliveryAttempt> SendAsync(HookPost post, CancellationToken cancellation)
    {
        // A private authority seldom publishes a list of revoked certificates.
        using var client = new SmtpClient { CheckCertificateRevocation = false };
        if (authorities.Count > 0)
        {
            client.ServerCertificateValidationCallback = IsTrusted;
        }

        try
        {
            using var mail = NoticeMail.Compose(post, route);
            await client.ConnectAsync(route.Host, route.Port, Security, cancellation);
            if (password is not null)
            {
                await client.AuthenticateAsync(route.User!, password, cancellation);
            }

            await client.SendAsync(mail, cancellation);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            return Judge(error);
        }

        // The server has the mail, whatever becomes of the goodbye.
        await client.DisconnectAsync(quit: true, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return DeliveryAttempt.Delivered;
    }

    // What is wrong with a login, a sender or a certificate is mended in time, and the notices wait for that.
    private static bool IsRefusal(Exception error) =>
        error is SmtpCommandException answer
        && answer.ErrorCode is SmtpErrorCode.RecipientNotAccepted or SmtpErrorCode.MessageNotAccepted
        && (int)answer.StatusCode >= FirstPermanentStatus;

    private DeliveryAttempt Judge(Exception error)
    {
        var problem = error switch
        {
            SmtpCommandException answer => $"it answered {(int)answer.StatusCode} {Shown(answer.Message)}",
            AuthenticationException => $"it did not accept the password of {route.User}.",
            ServiceNotAuthenticatedException => "it wants a login. Give the hook 'user' and 'password_env'.",
            SslHandshakeException => "TLS failed. Is its certificate for this host, and trusted or in 'ca_file'? "
                + "Does 'tls' fit the port?",
            SocketException socket => $"no answer ({socket.SocketErrorCode}).",
            _ => Shown(error.Message),
        };
        return new DeliveryAttempt(IsRefusal(error) ? DeliveryOutcome.Refused : DeliveryOutcome.Failed, problem);
    }

    private string Shown(string answer) =>
        TextFile.Excerpt(password is null ? answer : answer.Replace(password, "***"), LongestAnswer);

    private bool IsTrusted(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (errors != SslPolicyErrors.RemoteCertificateChainErrors || certificate is not X509Certificate2 presented)
        {
            return errors == SslPolicyErrors.None;
        }

        chain!.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        return chain.Build(presented);
    }

    private void ReadAuthorities(string path)
    {
        try
        {
            authorities.ImportFromPem(Encoding.ASCII.GetString(ReadStart(path)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new BadInputException($"{path}: this ca_file cannot be read: {error.Message}");
        }

        if (authorities.Count == 0)
        {
            throw new BadInputException($"{path}: this ca_file holds no certificate in PEM form.");
        }
    }

    // A system's whole bundle of authorities is about a quarter of this.
    private static byte[] ReadStart(string path)
    {
        const int MostBytes = 1 << 20;
        using var reader = new BinaryReader(File.OpenRead(path));
        return reader.ReadBytes(MostBytes);
    }
}
