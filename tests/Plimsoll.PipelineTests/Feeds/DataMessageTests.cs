using System.Text.RegularExpressions;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Feeds;

/// <summary>What commands say of the data that they read, and the mappings that they suggest.</summary>
public sealed class DataMessageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("hs,tp (s)", "2,9", "it is assumed that it has hs in m.")]
    [InlineData("hs (m),tp (s)", "250,9", "hs mostly fails quality control: 100% of its values by the range test")]
    [InlineData("Bølge (m),tp (s)", "2,9", "These columns were not read: Bølge (m).")]
    [InlineData("hs_swell (m),tp (s)", "2,9", "the swell alone")]
    public async Task A_replay_says_what_is_doubtful_about_a_variable_that_it_needs(
        string headings,
        string cells,
        string warning
    )
    {
        var data = scratch.Write("d.csv", $"time,{headings}\n2020-01-01T00:00Z,{cells}\n");

        var (_, outcome) = await Cli.ReplayAsync(SampleSites.Jacket, data);

        Assert.Contains(warning, outcome.Error);
    }

    [Theory]
    [InlineData("time,Hs (swell) (ft)\n2020-01-01T00:00Z,10\n", 3.048)]
    [InlineData("time,Hs (m),Hs (m)\n03/04/2020 10:00,2,3\n", 2)]
    [InlineData("time (CET),hs\n2020-01-01 10:00,2\n", 2)]
    [InlineData("2020-01-01T00:00Z 2.5 9\n2020-01-01T01:00Z 2 9\n", 2.5)]
    public async Task The_mapping_that_a_refusal_suggests_reads_the_file(string text, double highest)
    {
        var data = scratch.Write("d.csv", text);
        var refusal = await Cli.RunAsync(
            "replay",
            scratch.Write("s.yaml", SampleSites.Jacket),
            data,
            "--out",
            scratch["out"]
        );
        var mapping = Regex.Match(refusal.Error, "'(columns: [^']+)'").Groups[1].Value;

        var outcome = await Cli.RunAsync("inspect", data, "--columns", scratch.Write("c.yaml", mapping), "--json");

        Assert.Equal(2, refusal.Exit);
        Assert.Equal(highest, outcome.Succeeded().Json.Number("variables.hs.max"));
    }

    [Fact]
    public async Task A_site_file_gives_a_position_components_a_height_and_a_convention()
    {
        const string Keys = """
            position: {latitude: 56.4, longitude: -2}
            columns:
              wind_speed: {east: a, north: b, unit: kn, height: 100}
              wave_dir: {column: 8, direction: cartesian}
            """;
        var data = scratch.Write(
            "d.csv",
            "time,lat,lon,hs,a,b,c,c\n1600000000,56,-2,1,1,1,1,1\n1600000000,56.5,-2,2,0,-40,0,30\n"
        );

        var (table, _) = await Cli.ReplayAsync($"{Keys}\n{SampleSites.Jacket}", data);
        var (moved, _) = await Cli.ReplayAsync($"{Keys}\n{SampleSites.Jacket}", data, "--position", "56,-2");

        // 40 kn is 20.578 m/s, and (10 / 100)^0.11 is 0.77625.
        var row = Assert.Single(table.Rows);
        Assert.Equal(15.973, row["wind_speed"].Value, 0.002);
        Assert.Equal([2, 0, 240], [row["hs"], row["wind_dir"], row["wave_dir"]]);
        Assert.Equal(1, moved.Rows[0]["hs"]);
    }

    [Theory]
    [InlineData("", "capacity - wind_speed", true)]
    [InlineData("anemometer: 4.1\n", "capacity - wind_speed", false)]
    [InlineData("", "capacity - hs", false)]
    public async Task Check_warns_of_wind_with_no_anemometer_height(string key, string limitState, bool warns)
    {
        var site = scratch.Write("s.yaml", key + SampleSites.Jacket.Replace("capacity - hs", limitState));

        Assert.Equal(warns, (await Cli.RunAsync("check", site)).Succeeded().Error.Contains("no anemometer height"));
    }

    [Fact]
    public async Task A_fit_of_pseudo_observations_passes_over_a_column_of_text()
    {
        var random = new Random(1);
        var rows = Enumerable
            .Range(0, 200)
            .Select(_ => $"buoy A,{random.NextDouble()},{random.NextDouble()}\n")
            .ToList();
        var withText = scratch.Write("a.csv", $"label,u1,u2\n{string.Concat(rows)}");
        var plain = scratch.Write("b.csv", $"u1,u2\n{string.Concat(rows).Replace("buoy A,", "")}");

        var fitted = await Cli.RunAsync("fit", withText, "--uniform", "--json");
        var expected = await Cli.RunAsync("fit", plain, "--uniform", "--json");

        Assert.Equal(expected.Succeeded().Json.Number("loglik"), fitted.Succeeded().Json.Number("loglik"));
    }
}
