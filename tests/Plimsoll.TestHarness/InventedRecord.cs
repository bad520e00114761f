using System.Globalization;
using System.Text;
using System.Text.Json;
using Plimsoll.Statistics;

namespace Plimsoll.TestHarness;

/// <summary>Invented observations at a fixed interval, and what 'assess' makes of them. NaN is missing.</summary>
internal sealed class InventedRecord(TimeSpan interval)
{
    private readonly Dictionary<string, double[]> columns = [];

    public double[] this[string variable]
    {
        get => columns[variable];
        set => columns[variable] = value;
    }

    /// <summary>A lognormal series whose logarithm forgets itself by e in some samples.</summary>
    public static double[] Lognormal(Random random, int count, double logMedian, double logSd, double memory) =>
        [.. Weather.Autoregression(random, memory).Take(count).Select(z => Math.Exp(logMedian + (logSd * z)))];

    /// <summary>A probability of an assessment with its interval.</summary>
    public static Estimate EstimateIn(JsonElement json, string path) =>
        new(json.Number(path), json.Number($"{path}_low"), json.Number($"{path}_high"));

    public string Csv()
    {
        var text = new StringBuilder($"time,{string.Join(',', columns.Keys)}\n");
        for (var row = 0; row < columns.Values.First().Length; row++)
        {
            var cells = columns.Values.Select(column =>
                double.IsNaN(column[row]) ? "" : column[row].ToString("F3", CultureInfo.InvariantCulture)
            );
            text.Append(
                CultureInfo.InvariantCulture,
                $"{Weather.Start + (row * interval):yyyy-MM-ddTHH:mm:ssZ},{string.Join(',', cells)}\n"
            );
        }

        return text.ToString();
    }

    public async Task<Outcome> RunAsync(string command, string siteFile, params string[] flags)
    {
        using var scratch = new Scratch();
        return await Cli.RunAsync([
            command,
            scratch.Write("site.yaml", siteFile),
            scratch.Write("record.csv", Csv()),
            .. flags,
        ]);
    }

    /// <summary>The JSON of each asset, by its name.</summary>
    public async Task<JsonElement> AssessAsync(string siteFile, params string[] flags) =>
        (await RunAsync("assess", siteFile, ["--json", .. flags])).Succeeded().Json.GetProperty("assets");
}
