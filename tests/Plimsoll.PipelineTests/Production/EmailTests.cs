using System.Text;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.PipelineTests.Production;

public sealed class EmailTests : IDisposable
{
    private const string Login = "user: plimsoll, password_env: SMTP_PASSWORD";
    private const string Trust = "ca_file: authority.pem";

    // A lone dot ends a mail, and the line before it would be a header if it came first.
    private const string Action = "Stop <b>all</b> work & call Ørjan.\nBcc: thief@example.com\n.\nThen wait.";

    private readonly Scratch folder = new();
    private readonly Dictionary<string, string> variables = new()
    {
        ["SMTP_PASSWORD"] = MailServer.Password,
        ["PLIMSOLL_PUBLIC_URL"] = "https://risk.example.com/plimsoll/",
    };

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("starttls")]
    [InlineData("implicit")]
    public async Task A_storm_and_its_end_come_over_TLS_in_one_thread_with_the_users_text_as_text(string tls)
    {
        await using var server = await MailServer.StartAsync(tls);

        (await ReplayAsync(server, $"email: duty@example.com, tls: {tls}, {Login}, {Trust}")).Succeeded();

        Assert.All(server.Taken, mail => Assert.Equal(("duty@example.com", true), (mail.Recipient, mail.WasEncrypted)));
        var mails = server.Taken.Select(mail => mail.Message).ToList();
        Assert.Equal(
            [
                "[replay] CRITICAL Storm alert for Åsgard B at bering",
                "[replay] RESOLVED Storm alert for Åsgard B at bering",
            ],
            mails.Select(mail => mail.Subject)
        );
        Assert.Equal(mails[0].MessageId, mails[1].InReplyTo);
        Assert.Empty(mails[0].Bcc);
        Assert.Null(mails[0].HtmlBody);
        Assert.All(mails[0].Headers, header => Assert.True(Ascii.IsValid(header.RawValue), header.Field));
        var text = mails[0].TextBody.ReplaceLineEndings("\n");
        Assert.Contains($"What to do: {Action}\nFired at 1990-01-01 00:00 UTC.\n", text);
        Assert.Equal("https://risk.example.com/plimsoll/#bering/%C3%85sgard%20B", text.TrimEnd().Split('\n')[^1]);
    }

    [Fact]
    public async Task A_busy_server_is_tried_again_in_order_and_a_refused_mailbox_holds_up_no_other()
    {
        await using var server = await MailServer.StartAsync();
        var attempts = 0;
        int? Busy() => ++attempts <= 2 ? 451 : null;
        server.Refusal = recipient => recipient == "gone@example.com" ? 550 : Busy();

        var outcome = await ReplayAsync(server, $"email: [gone@example.com, duty@example.com], {Login}, {Trust}");

        Assert.Equal(1, outcome.Exit);
        Assert.Contains("email gone@example.com: it answered 550", outcome.Error);
        Assert.Equal(["CRITICAL", "RESOLVED"], server.Taken.Select(mail => mail.Message.Subject.Split(' ')[1]));
        Assert.Equal(4, attempts);
    }

    [Theory]
    [InlineData("starttls", "127.0.0.1", Login, "TLS failed")]
    [InlineData("starttls", "127.0.0.2", $"{Login}, {Trust}", "TLS failed")]
    [InlineData("none", "127.0.0.1", $"{Login}, tls: starttls", "STARTTLS")]
    [InlineData("starttls", "127.0.0.1", $"user: other, password_env: SMTP_PASSWORD, {Trust}", "password of other")]
    [InlineData("starttls", "127.0.0.1", Trust, "wants a login")]
    public async Task Nothing_is_sent_without_trust_or_a_login_and_the_cause_is_named(
        string tls,
        string certified,
        string keys,
        string cause
    )
    {
        await using var server = await MailServer.StartAsync(tls, certified);

        var outcome = await Cli.RunAsync(
            variables,
            ["hooks", "test", WriteSite(server, $"email: duty@example.com, {keys}"), "--json"]
        );

        Assert.Equal(1, outcome.Exit);
        Assert.Contains(cause, outcome.Json.At("0.problem"));
        Assert.DoesNotContain(MailServer.Password, outcome.Out + outcome.Error);
        Assert.Empty(server.Taken);
    }

    [Theory]
    [InlineData("password_env: UNSET", "UNSET, which is not set")]
    [InlineData("ca_file: absent.pem", "absent.pem: this ca_file cannot be read")]
    [InlineData("ca_file: s.yaml", "holds no certificate")]
    public async Task A_missing_password_or_authority_stops_the_start(string key, string cause)
    {
        await using var server = await MailServer.StartAsync();

        (await ReplayAsync(server, $"email: duty@example.com, {key}")).Refused(cause);
    }

    private string WriteSite(MailServer server, string keys)
    {
        folder.Write("authority.pem", server.Authority);
        var action = Action.Replace("\n", "\\n");
        return folder.Write(
            "s.yaml",
            SampleSites.Jacket.Replace("name: jacket", "name: Åsgard B")
                + $"alerts: [{{name: storm, when: hs, above: 8, severity: critical, action: \"{action}\"}}]\n"
                + $"hooks: [{{from: plimsoll@example.com, smtp: '127.0.0.1:{server.Port}', {keys}}}]\n"
        );
    }

    private Task<Outcome> ReplayAsync(MailServer server, string keys)
    {
        var file = folder.Write(
            "hours.txt",
            Weather.Ndbc([new(Weather.Start, 9, 10), new(Weather.Start.AddHours(1), 5.5, 10)])
        );
        return Cli.RunAsync(variables, ["replay", WriteSite(server, keys), file, "--out", folder["out"], "--notify"]);
    }
}
