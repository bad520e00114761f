using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>
/// A buoy-year of spectra with six motions and every default figure, and what the spectra add to the store.
/// </summary>
public class SpectraBenchmark : Benchmark
{
    private static readonly (string Mode, int Limit)[] Limits =
    [
        ("surge", 5),
        ("sway", 5),
        ("heave", 9),
        ("roll", 15),
        ("pitch", 6),
        ("yaw", 3),
    ];

    [Fact]
    public async Task A_buoy_year_with_six_motions()
    {
        using var scratch = new Scratch();
        var motions = Limits.Select(each => $"{each.Mode}: {{mode: {each.Mode}, statistic: largest_either_side}}");
        var limitStates = Limits.Select(each => $"{each.Mode}: '{each.Limit} - {each.Mode}(hs, tp)'");
        var site = $$$"""
            site: fpso
            assets:
              - name: fpso
                vessel: {raos: '{{{HeadSeaHeave.Raos}}}', heading: wave_dir + 20}
                motions: { {{{string.Join(", ", motions)}}} }
                limit_states: { {{{string.Join(", ", limitStates)}}} }
            """;

        var path = scratch.Write("site.yaml", site);
        var (seconds, megabytes) = await ProcessAsync("replay", path, HeadSeaHeave.Spectra, "--out", scratch["out"]);

        AtMost("Six motions in s", seconds, 10);
        AtMost("Six motions in MB", megabytes, 500);
    }

    [Fact]
    public async Task The_store_of_a_year_of_spectra()
    {
        using var scratch = new Scratch();
        var site = scratch.Write("site.yaml", SampleSites.Jacket);
        var lines = HeadSeaHeave.Read().Hours.Select(hour => $"{hour.Time},{hour.Hs:F6},{hour.Tp:F6}");
        var seas = scratch.Write("seas.csv", string.Join('\n', lines.Prepend("time,hs (m),tp (s)")));
        async Task<double> MegabytesAsync(string file, string folder)
        {
            await ProcessAsync("replay", site, file, "--out", scratch[$"out-{folder}"], "--data", scratch[folder]);
            var stores = new DirectoryInfo(scratch[folder]).GetFiles("ingest.db*", SearchOption.AllDirectories);
            return stores.Sum(store => store.Length) / 1e6;
        }

        var added = await MegabytesAsync(HeadSeaHeave.Spectra, "with") - await MegabytesAsync(seas, "without");

        Say($"A year of spectra of 38 bands adds {added:F1} MB to the store");
    }
}
