using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Motions;

/// <summary>pf_now over a buoy-year of spectra, against the spectral integral.</summary>
public class MeasuredYearTests
{
    private static string Site =>
        $$$"""
            site: test
            horizons: []
            assets:
              - name: a
                vessel: {raos: '{{{HeadSeaHeave.Raos}}}', heading: wave_dir}
                spectrum: {spreading: none}
                motions: {heave: {mode: heave, statistic: largest}}
                limit_states: {stroke: "1 - heave(hs, tp)"}
            """;

    [Fact]
    public async Task With_spectra_it_is_the_integral()
    {
        var hours = HeadSeaHeave.Read().Hours.FindAll(hour => hour.Exceedance(1) > 1e-3);

        var rows = (await Cli.ReplayAsync(Site, HeadSeaHeave.Spectra)).Table.Rows.ToDictionary(row => row.Time);

        Assert.All(hours, hour => Check.Near(hour.Exceedance(1), rows[hour.Time]["pf_now"].Value, 0.05));
        Check.Near(0.622, rows["1996-12-06T01:00:00Z"]["pf_now"].Value, 0.005);
        Check.Near(973.3, rows.Values.Sum(row => row["pf_now"] ?? 0), 0.005);
        Check.Near(913, rows.Values.Count(row => row["pf_now"] > 0.5), 0.005);
    }

    [Fact]
    public async Task Without_them_the_learned_error_covers_the_integral()
    {
        using var scratch = new Scratch();
        var (header, hours) = HeadSeaHeave.Read();
        var first = hours.FindAll(hour => string.CompareOrdinal(hour.Time, "1996-07") < 0);
        var second = hours[first.Count..];
        var spectra = scratch.Write("w.txt", string.Join('\n', first.Select(hour => hour.Line).Prepend(header)));
        var lines = second.Select(hour => $"{hour.Time},{hour.Hs},{hour.Tp}").Prepend("time,hs (m),tp (s)");

        var replay = await Cli.ReplayAsync(Site, spectra, scratch.Write("seas.csv", string.Join('\n', lines)));

        var rows = replay.Table.Rows.ToDictionary(row => row.Time);
        var notable = second.FindAll(hour => hour.Exceedance(1) > 1e-3);
        var covered = notable.Count(hour => rows[hour.Time]["pf_now_high"] >= hour.Exceedance(1) * (1 - 1e-5));
        var predicted = second.Sum(hour => rows[hour.Time]["pf_now"] ?? 0) / second.Sum(hour => hour.Exceedance(1));
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{covered} of {notable.Count} covered; the sum is {predicted:F2} of the truth"
        );
        Assert.InRange((double)covered / notable.Count, 0.9, 1);
        Assert.InRange(predicted, 0.8, 2);
        Assert.Contains("pf_now:assumed_spectrum", string.Concat(second.Select(hour => rows[hour.Time].Status)));
        Assert.InRange(second.Count(hour => rows[hour.Time].Status.Contains("assumed_spectrum")), 0, second.Count / 4);
    }
}
