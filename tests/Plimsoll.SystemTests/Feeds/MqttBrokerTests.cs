using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.SystemTests.Feeds;

/// <summary>Where Mosquitto, and the way in which it is set up, differ from the plain protocol.</summary>
public class MqttBrokerTests : LiveFixture
{
    private const string Login = "topic: sea, username_env: USER, password_env: PASSWORD";

    private static readonly List<Hour> Hours = Weather.Days(13)[..301];

    public MqttBrokerTests()
    {
        Variables["USER"] = Mosquitto.User;
        Variables["PASSWORD"] = Mosquitto.Password;
        Clock.SetUtcNow(Hours[^1].Time);
    }

    [Fact]
    public async Task A_backlog_of_300_arrives_whole()
    {
        using var broker = new Mosquitto();
        var site = await SubscribeAndLeaveAsync(broker);
        await broker.PublishAsync("sea", Hours[1..].Select(Json));

        await using var service = await RunAsync(site);

        var state = await service.UntilAsync("sites/bering", state =>
            state.At("last_observation") == $"{Hours[^1].Time:s}Z"
        );
        Assert.Equal(
            Hours.Select(hour => hour.Hs),
            (await service.RowsAsync("jacket")).Select(row => row.Number("hs"))
        );
        Assert.Equal("[]", state.At("notices"));
    }

    [Fact]
    public async Task A_backlog_that_filled_the_brokers_queue_is_said_to_be_incomplete()
    {
        using var broker = new Mosquitto();
        var site = await SubscribeAndLeaveAsync(broker);
        await broker.PublishAsync("sea", Enumerable.Repeat("quick to refuse", 1100));

        await using var service = await RunAsync(site);

        await Check.EventuallyAsync(() => service.Log.Contains("max_queued_messages"), "a warning");
        await broker.PublishAsync("sea", Json(Hours[1]));
        await service.UntilAsync("sites/bering", state => state.At("notices").Contains("later ones may be lost"));
    }

    [Fact]
    public async Task A_broker_that_has_forgotten_the_session_is_said_to_have_lost_what_waited()
    {
        using var broker = new Mosquitto();
        var site = await SubscribeAndLeaveAsync(broker);
        broker.Kill();
        await broker.StartAsync();

        await using var service = await RunAsync(site);

        await service.UntilAsync("sites/bering", state => state.At("notices").Contains("any messages that waited"));
    }

    [Fact]
    public async Task Two_installations_with_ids_of_their_own_each_get_every_message()
    {
        using var broker = new Mosquitto();
        await broker.StartAsync();
        var site = Site($"mqtt: 'mqtt://127.0.0.1:{broker.Port}', client_id_env: ID");
        Variables["ID"] = "one";
        await using var one = await RunAsync(site, data: "one");
        Variables["ID"] = "two";
        await using var two = await RunAsync(site, data: "two");

        await PublishUntilSeenAsync(broker, one);
        await PublishUntilSeenAsync(broker, two);

        Assert.DoesNotContain("connection was lost", one.Log + two.Log);
    }

    [Theory]
    [InlineData(true, "127.0.0.1", "\"state\":\"live\"")]
    [InlineData(false, "127.0.0.1", "certificate is not trusted")]
    [InlineData(true, "127.0.0.2", "certificate is not trusted")]
    public async Task A_private_authority_needs_no_revocation_list_but_must_be_trusted_and_name_the_broker(
        bool isTrusted,
        string certified,
        string expected
    )
    {
        WriteCertificates(IPAddress.Parse(certified));
        var port = PrivateServer.FreePort();
        using var broker = new Mosquitto
        {
            Settings = $"listener {port} 127.0.0.1\ncertfile {Folder["broker.pem"]}\nkeyfile {Folder["broker.key"]}",
        };
        await broker.StartAsync();
        if (isTrusted)
        {
            Variables["SSL_CERT_FILE"] = Folder["authority.pem"];
        }

        // The trusted authorities are read once in a process.
        var site = WriteSite(Site($"mqtt: 'mqtts://127.0.0.1:{port}'") + "stale_after: 100y\n");
        using var process = Cli.Start(
            Variables,
            ["run", site, "--data", Folder["data"], "--urls", "http://127.0.0.1:0"]
        );

        await Check.EventuallyAsync(() => Service.AddressIn(process.Error) is not null, "a start");
        using var http = new HttpClient { BaseAddress = Service.AddressIn(process.Error) };

        await Check.EventuallyAsync(
            async () =>
            {
                await broker.PublishAsync("sea", Json(Hours[0]));
                return (await http.GetStringAsync("/api/v1/sites/bering", Check.Cancellation)).Contains(expected);
            },
            () => process.Error
        );
    }

    private static string Site(string source) => SampleSites.Jacket.Replace("ndbc: 46035", $"{{{source}, {Login}}}");

    private static string Json(Hour hour) => $$"""{"time": "{{hour.Time:s}}Z", "hs": {{hour.Hs}}}""";

    private static Task PublishUntilSeenAsync(Mosquitto broker, Service service) =>
        Check.EventuallyAsync(
            async () =>
            {
                await broker.PublishAsync("sea", Json(Hours[0]));
                return (await service.GetAsync("sites/bering")).At("last_observation") != "";
            },
            () => service.Log
        );

    /// <returns>The site file, whose feed now has a session at the broker.</returns>
    private async Task<string> SubscribeAndLeaveAsync(Mosquitto broker)
    {
        await broker.StartAsync();
        var site = Site($"mqtt: 'mqtt://127.0.0.1:{broker.Port}'");
        await using var service = await RunAsync(site);
        await PublishUntilSeenAsync(broker, service);
        return site;
    }

    private void WriteCertificates(IPAddress certified)
    {
        var now = DateTimeOffset.UtcNow;
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var authorityRequest = new CertificateRequest("CN=Test authority", authorityKey, HashAlgorithmName.SHA256);
        authorityRequest.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = authorityRequest.CreateSelfSigned(now.AddDays(-2), now.AddDays(2));

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test broker", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(certified);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.Create(authority, now.AddDays(-1), now.AddDays(1), serialNumber: [1]);

        Folder.Write("authority.pem", authority.ExportCertificatePem());
        Folder.Write("broker.pem", certificate.ExportCertificatePem());
        Folder.Write("broker.key", key.ExportPkcs8PrivateKeyPem());
    }
}
