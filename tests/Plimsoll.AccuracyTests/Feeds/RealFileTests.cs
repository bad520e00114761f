using System.Text.Json;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Feeds;

/// <summary>Providers' own files, against the facts that an independent parse found in them.</summary>
public class RealFileTests
{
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
            void Compare(JsonElement expected, JsonElement actual, string path)
            {
                if (expected.ValueKind == JsonValueKind.Object)
                {
                    expected
                        .EnumerateObject()
                        .ToList()
                        .ForEach(each =>
                            Compare(
                                each.Value,
                                actual.ValueKind == JsonValueKind.Object
                                && actual.TryGetProperty(each.Name, out var found)
                                    ? found
                                    : default,
                                $"{path}.{each.Name}"
                            )
                        );
                }
                else if (
                    expected.ValueKind == JsonValueKind.Number
                        ? actual.ValueKind != JsonValueKind.Number
                            || Math.Abs(expected.GetDouble() - actual.GetDouble()) > 1e-4
                        : $"{expected}" != $"{actual}"
                )
                {
                    faults.Add($"{file.Name} {path}: {actual}, not {expected}");
                }
            }

            var actual = (await Cli.RunAsync("inspect", TestData.Path($"data/{file.Name}"), "--json")).Succeeded().Json;
            foreach (
                var fact in file
                    .Value.EnumerateObject()
                    .Where(fact =>
                        fact.Name
                            is not (
                                "sha256_uncompressed"
                                or "bad_time_rows"
                                or "q_flag_counts"
                                or "hs_without_flag_4"
                                or "block"
                            )
                    )
            )
            {
                Compare(fact.Value, actual.TryGetProperty(fact.Name, out var found) ? found : default, fact.Name);
            }

            if (
                file.Value.TryGetProperty("variables", out var variables)
                && actual.TryGetProperty("variables", out var read)
            )
            {
                faults.AddRange(
                    read.EnumerateObject()
                        .Where(each => !variables.TryGetProperty(each.Name, out _))
                        .Select(each => $"{file.Name} has {each.Name} too")
                );
            }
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
            string[] flags =
                file.Name.Contains("IWB") ? ["--station", "M3"]
                : file.Name.Contains("latest") ? ["--station", "46035"]
                : [];
            var data = file.Name.StartsWith("ec-")
                ? scratch.Write(
                    "start.txt",
                    string.Join('\n', Packed.Lines(TestData.Path($"data/{file.Name}")).Take(1000))
                )
                : TestData.Path($"data/{file.Name}");

            var (table, _) = await Cli.ReplayAsync(SampleSites.Jacket.Replace("- hs", $"- {name}"), [data, .. flags]);

            var rows = table.Rows.FindAll(row => row[name] is not null && row["pf_now"] > 1e-9);
            Assert.True(table.Rows.Exists(row => row[name] is not null && row["pf_now"] is not null), file.Name);
            rows.ForEach(row => Check.Near(SampleSites.JacketFailure(row[name].Value), row["pf_now"].Value, 1e-3));
        }

        Assert.True(kinds.Count >= 16);
    }

    [Fact]
    public async Task Waves_that_Canada_marks_erroneous_are_left_out_and_the_doubtful_peak_of_the_Perfect_Storm_is_kept()
    {
        var dirty = (await Cli.RunAsync("inspect", TestData.Path("data/meds/C44131.CSV.gz"), "--json"))
            .Succeeded()
            .Json;
        var storm = (
            await Cli.ReplayAsync(SampleSites.Jacket, TestData.Path("data/meds/c44137-1991-10-excerpt.csv"))
        ).Table;

        Assert.InRange(dirty.Number("variables.hs.flags.fail"), 2705, 2750);
        Assert.Equal(17.26, storm.Rows.Max(row => row["hs"]));
    }

    [Fact]
    public async Task Quality_control_flags_none_of_the_yearly_peaks_of_twenty_years()
    {
        foreach (var file in Expected.Where(file => file.Name.Contains("46035h")))
        {
            var flagged = (await Cli.RunAsync("inspect", TestData.Path($"data/{file.Name}"), "--json"))
                .Succeeded()
                .Json.GetProperty("flagged")
                .EnumerateArray();

            Assert.DoesNotContain(flagged, value =>
                value.At("variable") == "hs" && value.Number("value") > 0.8 * file.Value.Number("variables.hs.max")
            );
        }
    }

    [Fact]
    public async Task The_station_list_gives_dated_anemometer_heights_that_a_site_file_takes()
    {
        var text = (
            await Cli.RunAsync("inspect", TestData.Path("data/ndbc/stationmetadata.xml.gz"), "--station", "46035")
        )
            .Succeeded()
            .Out;

        var pasted = text[text.IndexOf("anemometer:", StringComparison.Ordinal)..].Replace("\n", "\n    ").TrimEnd();
        var heights = SampleSites
            .Parse(SampleSites.Jacket.Replace("46035", $"46035\n    {pasted}"))
            .Feeds[0]
            .Anemometer;

        Assert.Equal(
            [10, 5],
            new[] { 2000, 2015 }.Select(year =>
                heights.Last(dated => DateTime.UnixEpoch.AddSeconds(dated.From).Year < year).Height
            )
        );
    }
}
