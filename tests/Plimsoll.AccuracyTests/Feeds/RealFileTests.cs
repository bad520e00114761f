using System.Text.Json;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Feeds;

/// <summary>Providers' own files, against the facts that an independent parse found in them.</summary>
public class RealFileTests
{
    private static readonly string[] FactsNotInspected =
    [
        "sha256_uncompressed",
        "bad_time_rows",
        "q_flag_counts",
        "hs_without_flag_4",
        "block",
    ];

    private static List<JsonProperty> Expected =>
        [
            .. JsonSerializer
                .Deserialize<JsonElement>(File.ReadAllText(TestData.Path("data/expected.json")))
                .EnumerateObject(),
        ];

    [Fact]
    public async Task Inspect_agrees_with_an_independent_parse_of_every_file()
    {
        var faults = new List<string>();
        foreach (var file in Expected)
        {
            var actual = await InspectAsync(file.Name);
            foreach (var fact in file.Value.EnumerateObject().ExceptBy(FactsNotInspected, fact => fact.Name))
            {
                faults.AddRange(Differences(fact.Value, PropertyOf(actual, fact.Name), $"{file.Name} {fact.Name}"));
            }

            faults.AddRange(UnexpectedVariables(file.Value, actual).Select(name => $"{file.Name} has {name} too"));
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.True(Expected.Count > 50);
    }

    [Fact]
    public async Task A_file_of_each_sea_state_format_replays_with_the_closed_form_risk()
    {
        using var scratch = new Scratch();
        var kinds = Expected
            .Where(file => file.Value.TryGetProperty("variables", out _))
            .GroupBy(file => file.Value.At("format"))
            .Select(files => files.MinBy(file => file.Value.Number("rows")))
            .ToList();
        foreach (var file in kinds)
        {
            var name = file.Value.GetProperty("variables").EnumerateObject().First().Name;
            var data = TestData.Path($"data/{file.Name}");
            if (file.Name.StartsWith("ec-"))
            {
                data = scratch.Write("start.txt", string.Join('\n', Packed.Lines(data).Take(1000)));
            }

            var site = SampleSites.Jacket.Replace("- hs", $"- {name}");

            var (table, _) = await Cli.ReplayAsync(site, [data, .. StationFlags(file.Name)]);

            var rows = table.Rows.FindAll(row => row[name] is not null && row["pf_now"] > 1e-9);
            Assert.True(table.Rows.Exists(row => row[name] is not null && row["pf_now"] is not null), file.Name);
            foreach (var row in rows)
            {
                Check.Near(SampleSites.JacketFailure(row[name].Value), row["pf_now"].Value, 1e-3);
            }
        }

        Assert.True(kinds.Count >= 16);
    }

    [Fact]
    public async Task Waves_that_Canada_marks_erroneous_are_left_out_and_the_Perfect_Storms_doubtful_peak_is_kept()
    {
        var dirty = await InspectAsync("meds/C44131.CSV.gz");
        var (storm, _) = await Cli.ReplayAsync(
            SampleSites.Jacket,
            TestData.Path("data/meds/c44137-1991-10-excerpt.csv")
        );

        Assert.InRange(dirty.Number("variables.hs.flags.fail"), 2705, 2750);
        Assert.Equal(17.26, storm.Rows.Max(row => row["hs"]));
    }

    [Fact]
    public async Task Quality_control_flags_none_of_the_yearly_peaks_of_twenty_years()
    {
        foreach (var file in Expected.Where(file => file.Name.Contains("46035h")))
        {
            var summary = await InspectAsync(file.Name);
            var flagged = summary.GetProperty("flagged").EnumerateArray();

            Assert.DoesNotContain(flagged, value =>
                value.At("variable") == "hs" && value.Number("value") > 0.8 * file.Value.Number("variables.hs.max")
            );
        }
    }

    [Fact]
    public async Task The_station_list_gives_dated_anemometer_heights_that_a_site_file_takes()
    {
        var stations = TestData.Path("data/ndbc/stationmetadata.xml.gz");

        var outcome = await Cli.RunAsync("inspect", stations, "--station", "46035");

        var text = outcome.Succeeded().Out;
        var pasted = text[text.IndexOf("anemometer:", StringComparison.Ordinal)..].Replace("\n", "\n    ").TrimEnd();
        var site = SampleSites.Parse(SampleSites.Jacket.Replace("46035", $"46035\n    {pasted}"));
        double HeightBefore(int year) =>
            site.Feeds[0].Anemometer.Last(dated => DateTime.UnixEpoch.AddSeconds(dated.From).Year < year).Height;
        Assert.Equal(10, HeightBefore(2000));
        Assert.Equal(5, HeightBefore(2015));
    }

    private static async Task<JsonElement> InspectAsync(string file)
    {
        var outcome = await Cli.RunAsync("inspect", TestData.Path($"data/{file}"), "--json");
        return outcome.Succeeded().Json;
    }

    // A file of several stations needs one to be chosen.
    private static string[] StationFlags(string file) =>
        file switch
        {
            _ when file.Contains("IWB") => ["--station", "M3"],
            _ when file.Contains("latest") => ["--station", "46035"],
            _ => [],
        };

    private static JsonElement PropertyOf(JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var found) ? found : default;

    private static IEnumerable<string> Differences(JsonElement expected, JsonElement actual, string path)
    {
        if (expected.ValueKind == JsonValueKind.Object)
        {
            return expected
                .EnumerateObject()
                .SelectMany(each => Differences(each.Value, PropertyOf(actual, each.Name), $"{path}.{each.Name}"));
        }

        if (Agree(expected, actual))
        {
            return [];
        }

        return [$"{path}: {actual}, not {expected}"];
    }

    private static bool Agree(JsonElement expected, JsonElement actual) =>
        expected.ValueKind == JsonValueKind.Number
            ? actual.ValueKind == JsonValueKind.Number && Math.Abs(expected.GetDouble() - actual.GetDouble()) <= 1e-4
            : $"{expected}" == $"{actual}";

    private static IEnumerable<string> UnexpectedVariables(JsonElement expected, JsonElement actual)
    {
        if (!expected.TryGetProperty("variables", out var known) || !actual.TryGetProperty("variables", out var read))
        {
            return [];
        }

        return read.EnumerateObject().Select(each => each.Name).Where(name => !known.TryGetProperty(name, out _));
    }
}
