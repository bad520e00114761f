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
        var result = JsonSerializer.Deserialize<JsonElement>(text).GetProperty("results")[0];
        if (!result.TryGetProperty("series", out var series))
        {
            return [];
        }

        return [.. series.EnumerateArray().SelectMany(RowsOf)];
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

    private static IEnumerable<Dictionary<string, JsonElement>> RowsOf(JsonElement series)
    {
        var columns = series.GetProperty("columns").EnumerateArray().Select(name => name.GetString()).ToList();
        foreach (var values in series.GetProperty("values").EnumerateArray())
        {
            var row = columns.Zip(values.EnumerateArray()).ToDictionary();
            if (series.TryGetProperty("tags", out var tags))
            {
                foreach (var tag in tags.EnumerateObject())
                {
                    row.Add(tag.Name, tag.Value);
                }
            }

            yield return row;
        }
    }
}
