using System.Diagnostics;
using System.Text.Json;

namespace Plimsoll.TestHarness.Servers;

/// <summary>Prometheus Alertmanager, with its cluster listener off.</summary>
internal sealed class Alertmanager : PrivateServer
{
    /// <summary>The webhook that it notifies, as it would page a person; null to tell nobody.</summary>
    public string Pager { get; init; }

    /// <summary>The alerts that it holds as firing.</summary>
    public async Task<List<JsonElement>> FiringAsync() =>
        JsonSerializer.Deserialize<List<JsonElement>>(
            await Http.GetStringAsync($"{Url}/api/v2/alerts", Check.Cancellation)
        );

    protected override ProcessStartInfo Command()
    {
        var webhooks = Pager is null ? "" : $"{{url: '{Pager}'}}";
        var config = Folder.Write(
            "alertmanager.yml",
            $$"""
            route: {receiver: duty, group_by: [alertname, site, asset], group_wait: 0s, group_interval: 1s}
            receivers: [{name: duty, webhook_configs: [{{webhooks}}]}]
            """
        );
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
