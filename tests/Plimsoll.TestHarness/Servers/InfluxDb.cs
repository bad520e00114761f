using System.Diagnostics;
using System.Text.Json;

namespace Plimsoll.TestHarness.Servers;

/// <summary>InfluxDB 1.x, with no database yet.</summary>
internal sealed class InfluxDb : PrivateServer
{
    private readonly int backupPort = FreePort();

    /// <summary>
    /// The rows of a query, each with its tags; none while the database does not exist. Any other error fails the test.
    /// </summary>
    public async Task<List<Dictionary<string, JsonElement>>> QueryAsync(string query)
    {
        using var response = await Http.GetAsync(
            $"{Url}/query?db=plimsoll&epoch=s&q={Uri.EscapeDataString(query)}",
            Check.Cancellation
        );
        var text = await response.Content.ReadAsStringAsync(Check.Cancellation);
        Assert.True(
            response.IsSuccessStatusCode && (!text.Contains("\"error\":") || text.Contains("database not found")),
            $"{query}: {text[..Math.Min(300, text.Length)]}"
        );
        return !JsonSerializer
            .Deserialize<JsonElement>(text)
            .GetProperty("results")[0]
            .TryGetProperty("series", out var all)
            ? []
            :
            [
                .. all.EnumerateArray()
                    .SelectMany(series =>
                        series
                            .GetProperty("values")
                            .EnumerateArray()
                            .Select(values =>
                                series
                                    .GetProperty("columns")
                                    .EnumerateArray()
                                    .Zip(values.EnumerateArray(), (name, value) => (name.GetString(), value))
                                    .Concat(
                                        series.TryGetProperty("tags", out var tags)
                                            ? tags.EnumerateObject().Select(tag => (tag.Name, tag.Value))
                                            : []
                                    )
                                    .ToDictionary()
                            )
                    ),
            ];
    }

    public async Task<long> CountAsync(string measurement, string field, string where) =>
        await QueryAsync($"SELECT count({field}) FROM {measurement} WHERE {where}") is [var row]
            ? row["count"].GetInt64()
            : 0;

    protected override ProcessStartInfo Command() =>
        new(
            TestData.Program("influxd"),
            [
                "run",
                "-config",
                Folder.Write(
                    "influxdb.conf",
                    $"""
                    reporting-enabled = false
                    reporting-disabled = true
                    bind-address = "127.0.0.1:{backupPort}"
                    [meta]
                    dir = "{Folder["meta"]}"
                    [data]
                    dir = "{Folder["data"]}"
                    wal-dir = "{Folder["wal"]}"
                    query-log-enabled = false
                    [monitor]
                    store-enabled = false
                    [http]
                    bind-address = "127.0.0.1:{Port}"
                    log-enabled = false
                    """
                ),
            ]
        );
}
