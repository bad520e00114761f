using System.Diagnostics;

namespace Plimsoll.TestHarness.Servers;

/// <summary>VictoriaMetrics, which takes the write requests of InfluxDB 2.</summary>
internal sealed class VictoriaMetrics : PrivateServer
{
    public async Task<string> ExportAsync(string selector)
    {
        await Http.GetStringAsync($"{Url}/internal/force_flush", Check.Cancellation);
        return await Http.GetStringAsync(
            $"{Url}/api/v1/export?start=0&match[]={Uri.EscapeDataString(selector)}",
            Check.Cancellation
        );
    }

    protected override ProcessStartInfo Command() =>
        new(
            TestData.Program("victoria-metrics"),
            [$"-httpListenAddr=127.0.0.1:{Port}", $"-storageDataPath={Folder["data"]}", "-retentionPeriod=100y"]
        );
}
