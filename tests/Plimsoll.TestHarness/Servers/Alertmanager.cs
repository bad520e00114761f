using System.Diagnostics;
using System.Text.Json;

namespace Plimsoll.TestHarness.Servers;

/// <summary>Prometheus Alertmanager, with its cluster listener off and a receiver that tells nobody.</summary>
internal sealed class Alertmanager : PrivateServer
{
    /// <summary>The alerts that it holds as firing.</summary>
    public async Task<List<JsonElement>> FiringAsync() =>
        JsonSerializer.Deserialize<List<JsonElement>>(
            await Http.GetStringAsync($"{Url}/api/v2/alerts", Check.Cancellation)
        );

    protected override ProcessStartInfo Command()
    {
        var config = Folder.Write("alertmanager.yml", "route: {receiver: none}\nreceivers: [{name: none}]\n");
        return new(
            TestData.Program("prometheus-alertmanager"),
            [
                $"--config.file={config}",
                $"--storage.path={Folder["data"]}",
                $"--web.listen-address=127.0.0.1:{Port}",
                "--cluster.listen-address=",
            ]
        );
    }
}
