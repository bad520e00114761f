using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Structures;

/// <summary>Motions, published values and the governing limit state in a replay.</summary>
public class MotionReplayTests
{
    // A wind sea of 2 m at 5 s, and a swell with a variance of 0.04 m² at 20 s.
    private const string Spectrum = """
        #YY MM DD hh mm .04 .05 .06 .19 .20 .21
        2020 01 01 00 40 0.0 4.0 0.0 0.0 25.5 0.0
        """;

    [Theory]
    [InlineData("30,1\n15,1\n10,0\n2,0", "ok")]
    [InlineData("16,1\n15,1\n10,0\n2,0", "pf_now:beyond_table")]
    public async Task A_single_curve_feels_a_swell_that_the_peak_hides(string curve, string note)
    {
        using var scratch = new Scratch();
        var site = $$$"""
            site: test
            assets:
              - name: a
                motions: {heave: {rao: '{{{scratch.Write("rao.csv", $"period,angle\n{curve}")}}}'}}
                formulas: {twice: "2*heave(hs, tp)"}
                limit_states: {far: 9 - hs, stroke: "0.8 - heave(hs, tp)"}
                publish: [twice]
            """;

        var table = (await Cli.ReplayAsync(site, scratch.Write("w.txt", Spectrum))).Table;

        var row = Assert.Single(table.Rows);
        Check.Near(1 - Math.Pow(1 - Math.Exp(-8), 180), row["pf_now"].Value, 0.01);
        Check.Near(0.4 * Math.Sqrt(-2 * Math.Log(1 - Math.Pow(0.5, 1.0 / 180))), row["twice"].Value, 0.001);
        Assert.Equal(note, row.Status.Split(';').SingleOrDefault(each => each.StartsWith("pf_now")) ?? "ok");
        Assert.Equal(note != "ok", row.Status.Contains("pf_next_6h:beyond_table"));
        Assert.EndsWith(",stroke\n", table.Text);
    }

    [Fact]
    public async Task A_table_by_heading_follows_the_waves_and_takes_the_worst_side_without_them()
    {
        using var scratch = new Scratch();
        var rao = scratch.Write("rao.csv", "period,0,90,180\n40,1,3,2\n20,1,3,2\n1,1,3,2");
        var site = $$$"""
            site: test
            assets:
              - name: a
                vessel: {heading: 350}
                spectrum: {spreading: none, error: 0}
                motions: {roll: {rao: '{{{rao}}}', statistic: double_amplitude}}
                limit_states: {roll: "5 - roll(hs, tp)"}
                publish: [roll]
            """;
        string[] directions = ["350", "170", "260", ""];
        var lines = directions.Select((from, hour) => $"2020-01-01T0{hour}:00Z,2,10,{from}\n");

        var seas = scratch.Write("seas.csv", "time,hs (m),tp (s),wave_dir (deg)\n" + string.Concat(lines));
        var rows = (await Cli.ReplayAsync(site, seas)).Table.Rows;

        Assert.All(rows.Zip([4, 2, 6, 6]), each => Check.Near(each.Second, each.First["roll"].Value, 0.005));
        Assert.Equal([0, 0, 1, 1], rows.Select(row => row["pf_now"]));
        Assert.Equal([false, false, false, true], rows.Select(row => row.Status.Contains("pf_now:worst_heading")));
    }

    [Fact]
    public async Task Of_limits_that_hold_the_nearest_governs_whatever_their_units()
    {
        var site = SampleSites.With("unit: 1000", "unit*(4 - hs)", "20 - wind_speed");

        var replay = await Weather.ReplayAsync(site, [new(Weather.Start, 3, 5), new(Weather.Start.AddHours(9), 2, 15)]);

        Assert.Equal(["g0", "g1"], replay.Table.Text.TrimEnd().Split('\n').Skip(1).Select(line => line.Split(',')[^1]));
    }

    [Fact]
    public async Task A_formula_as_a_Gaidai_channel_gives_the_figure_of_the_variable_that_it_scales()
    {
        const string Site = """
            site: test
            horizons: []
            assets:
              - {name: plain, limit_states: {a: 30 - hs}, gaidai: {limits: {hs: 12}}}
              - {name: named, formulas: {load: 8*hs}, gaidai: {limits: {load: 96}}}
            """;

        var table = (await Cli.ReplayAsync(Site, TestData.Bering(1990, 1991))).Table;

        Check.Near(table.Of("plain")[^1]["gaidai_pf"].Value, table.Of("named")[^1]["gaidai_pf"].Value, 1e-4);
    }
}
