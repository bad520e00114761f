using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Http;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Feeds;

/// <summary>What providers and senders insist on, and what an operator is told of them.</summary>
public class ProviderTests : LiveFixture
{
    private const string Secret = "sixteen-characters-or-more";

    [Theory]
    [InlineData(400, true, "station: 44034, waveFlagPrimary: 1, depth: 0")]
    [InlineData(500, true, "waveFlagPrimary: 1, station: 44034")]
    [InlineData(400, false, "waveFlagPrimary: 1, station: 44034, depth: 0")]
    public async Task ERDDAP_gets_quotes_around_text_and_none_around_numbers(
        int status,
        bool namesConstraint,
        string where
    )
    {
        Ndbc.Answer = context => AnswerAsErddapAsync(context, status, namesConstraint);

        await using var service = await RunAsync(ErddapSite(where));

        var site = await service.UntilAsync("sites/bering", site => site.At("state") == "live");
        Assert.Equal("4.2", site.At("assets.0.current.hs"));
        Assert.Contains("waveFlagPrimary=1&", Ndbc.Requests.Last().Query);
        Assert.Contains("station=\"44034\"", Ndbc.Requests.Last().Query);
    }

    [Fact]
    public async Task A_station_that_ERDDAP_does_not_have_is_called_mistyped()
    {
        Ndbc.Answer = context => AnswerAsErddapAsync(context, 400, namesConstraint: true);

        await using var service = await RunAsync(ErddapSite("station: 44043"));

        var site = await service.UntilAsync("sites/bering", site => site.At("notices").Contains("mistyped"));
        Assert.Contains("no rows where station is 44043", site.At("notices"));
    }

    [Fact]
    public async Task A_station_that_NDBC_does_not_have_is_called_mistyped_before_its_archives_are_searched()
    {
        Ndbc.Answer = async context =>
        {
            var wait = Task.Delay(Ndbc.Requests.Count < 2 ? 0 : Timeout.Infinite, context.RequestAborted);
            await wait.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return 404;
        };

        await using var service = await RunAsync(SampleSites.Jacket);

        await service.UntilAsync("sites/bering", site => site.At("notices").Contains("mistyped"));
        Assert.Contains("no current data for station 46035", service.Log);
    }

    [Theory]
    [InlineData("{ndbc: 46035, base_url: 'http://ADDRESS'}")]
    [InlineData("{erddap: 'http://ADDRESS/erddap/tabledap/met'}")]
    [InlineData("{mqtt: 'mqtt://ADDRESS', topic: sea}")]
    public async Task A_provider_that_takes_no_connection_is_called_unreachable(string feed)
    {
        // The port is this test's own, and nothing listens on it.
        using var deaf = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        deaf.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var expected = $"The provider at {deaf.LocalEndPoint} is unreachable";

        await using var service = await RunAsync(Site(feed.Replace("ADDRESS", $"{deaf.LocalEndPoint}")));

        await service.UntilAsync("sites/bering", site => site.At("notices").Contains(expected));
        Assert.Contains(expected, service.Log);
    }

    [Fact]
    public async Task The_log_says_when_the_history_is_in_and_when_the_site_is_live()
    {
        await using var service = await StartOnAsync(Weather.Days(1));

        await Check.EventuallyAsync(() => service.Log.Contains("The history of the feed 46035 is in"), "the history");
        await Check.EventuallyAsync(() => service.Log.Contains("The site is live"), "the site");
    }

    [Fact]
    public async Task An_MQTT_password_is_sent_without_a_name()
    {
        using var broker = new TcpListener(IPAddress.Loopback, 0);
        broker.Start();
        Variables["PASSWORD"] = Secret;
        await using var service = await RunAsync(
            Site($"{{mqtt: 'mqtt://{broker.LocalEndpoint}', topic: sea, password_env: PASSWORD}}")
        );

        // MQTT 5, section 3.1: a short CONNECT has its length in the second byte, and its flags in the tenth.
        using var client = await broker.AcceptTcpClientAsync(Check.Cancellation);
        var packet = new byte[byte.MaxValue];
        var length = await client.GetStream().ReadAtLeastAsync(packet, 10, cancellationToken: Check.Cancellation);

        const int PasswordFlag = 0b0100_0000;
        Assert.Equal(PasswordFlag, packet[9] & PasswordFlag);
        Assert.EndsWith(Secret, Encoding.ASCII.GetString(packet, 0, length));
    }

    [Fact]
    public async Task A_push_token_may_end_in_a_line_break_and_the_answer_names_the_rows_that_were_skipped()
    {
        Variables["TOKEN"] = $"{Secret}\r\n";
        await using var service = await RunAsync(Site("{push: {token_env: TOKEN}}"));
        service.Http.DefaultRequestHeaders.Authorization = new("Bearer", Secret);
        using var rows = new StringContent($"time,hs\n{Weather.Start:s}Z,4\n2062-01-01T00:00Z,5\n");

        using var answer = await service.Http.PostAsync("/api/v1/sites/bering/feeds/push", rows, Check.Cancellation);

        Assert.Equal(HttpStatusCode.Accepted, answer.StatusCode);
        Assert.Contains(
            "skipped 1 row dated after the present",
            await answer.Content.ReadAsStringAsync(Check.Cancellation)
        );
    }

    private static string Site(string feed) => SampleSites.Jacket.Replace("ndbc: 46035", feed);

    // The rules and the words are those of ERDDAP's EDDTable.parseUserDapQuery. Only station is a column of text.
    private static async Task<int?> AnswerAsErddapAsync(HttpContext context, int statusOfRefusal, bool namesConstraint)
    {
        var query = Uri.UnescapeDataString($"{context.Request.QueryString}");
        var terms = query.Split('&').Skip(1).Where(term => !term.StartsWith("time", StringComparison.Ordinal));
        var bad = terms.FirstOrDefault(term =>
            term.StartsWith("station", StringComparison.Ordinal) != term.Contains('"')
        );
        var body = $"time,hs\nUTC,m\n{Weather.Start:s}Z,4.2\n";
        if (bad is not null)
        {
            var verb = bad.Contains('"') ? "must not" : "must";
            var name = namesConstraint ? $"\\nBad constraint: {bad}" : "";
            body = $"Query error: the right-hand-side value {verb} be surrounded by double quotes.{name}";
            context.Response.StatusCode = statusOfRefusal;
        }
        else if (!query.Contains("44034"))
        {
            body = "Not Found: Your query produced no matching results. (nRows = 0)";
            context.Response.StatusCode = 404;
        }

        await context.Response.WriteAsync(body);
        return context.Response.StatusCode;
    }

    private string ErddapSite(string where) =>
        Site($"{{erddap: '{Ndbc.Url}/erddap/tabledap/met', where: {{{where}}}, history: 2d}}");
}
