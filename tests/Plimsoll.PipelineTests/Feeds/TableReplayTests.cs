using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Feeds;

public class TableReplayTests
{
    [Fact]
    public async Task The_mapping_that_inspect_prints_reads_the_file_once_it_is_filled_in()
    {
        using var scratch = new Scratch();
        const string Norwegian = """
            Tid,"Bølge: ""A"" (ft)",Hiv
            25.10.2020 01:30,10,0.5
            25.10.2020 02:30,11,0.75
            25.10.2020 02:30,12,1.5
            25.10.2020 03:30,13,1

            """;
        var data = scratch.Write("d.csv", Norwegian);
        var printed = (await Cli.RunAsync("inspect", data)).Succeeded().Out;
        var mapping = printed[printed.IndexOf("columns:\n", StringComparison.Ordinal)..]
            .Replace("zone: UTC", "zone: Europe/Oslo")
            .Replace("# VARIABLE: {column: \"B", "hs: {column: \"B")
            .Replace("# VARIABLE: {column: \"Hiv\", unit: UNIT}", "heave: Hiv");

        var (table, _) = await Cli.ReplayAsync(
            $"{mapping}\n{SampleSites.With("limit: {distribution: normal, mean: 1, sd: 0.5}", "limit - heave")}",
            data
        );

        // The clocks went back that night.
        Assert.Equal(
            ["2020-10-24T23", "2020-10-25T00", "2020-10-25T01", "2020-10-25T02"],
            table.Rows.Select(row => row.Time[..13])
        );
        Assert.Equal([3.048, 3.3528, 3.6576, 3.9624], table.Rows.Select(row => row["hs"].Value));
        foreach (var (row, expected) in table.Rows.Zip([0.158655, 0.308538, 0.841345, 0.5]))
        {
            Check.Near(expected, row["pf_now"].Value, 1e-3);
        }
    }

    [Fact]
    public async Task A_file_of_several_stations_is_not_replayed_as_one()
    {
        using var scratch = new Scratch();
        var data = scratch.Write("d.csv", "station,time,hs\nM2,2020-01-01T00:00Z,1\nM3,2020-01-01T00:00Z,7\n");
        var site = scratch.Write("s.yaml", SampleSites.Jacket);

        var unchosen = await Cli.RunAsync("replay", site, data, "--out", scratch["out"]);
        var (chosen, _) = await Cli.ReplayAsync(SampleSites.Jacket, data, "--station", "m3");

        unchosen.Refused("2 stations (M2, M3)", "--station");
        Assert.Equal(7, chosen.Rows.Single()["hs"]);
    }
}
