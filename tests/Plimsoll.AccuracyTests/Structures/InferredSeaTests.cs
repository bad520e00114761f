using MathNet.Numerics.Distributions;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Structures;

/// <summary>pf_now with a variable lost, and pf_window, where the direction decides.</summary>
public sealed class InferredSeaTests(ITestOutputHelper output) : IDisposable
{
    private const int Hours = 24 * 300;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    // Storms come from one side and mild seas from anywhere. At the end a storm rises, and the direction is lost in it.
    [Fact]
    public async Task Storms_about_north_give_the_same_figures_as_storms_about_south()
    {
        static double Spread(double hs) => 12 + (110 * Math.Exp(-Math.Pow(hs / 2.2, 2)));
        var random = new Random(1);
        double[] heights = [.. Weather.Autoregression(random, 24).Take(Hours).Select(z => Math.Exp(0.55 + (0.48 * z)))];
        double[] offsets = [.. Weather.Autoregression(random, 12).Zip(heights, (z, hs) => z * Spread(hs))];
        for (var hour = Hours - 12; hour < Hours; hour++)
        {
            heights[hour] = double.Lerp(heights[Hours - 13], 6.5, (hour - (Hours - 13)) / 12.0);
        }

        async Task<List<CsvRow>> ReplayAsync(int centre)
        {
            string Direction(int hour) => hour < Hours - 6 ? $"{(centre + 720 + offsets[hour]) % 360:F2}" : "";
            var lines = heights.Select((hs, hour) => $"{Weather.Start.AddHours(hour):s}Z,{hs:F3},{Direction(hour)}\n");
            var site = SampleSites.With("", $"4 - hs*(cos((wave_dir - {centre})*pi/180) > 0.866)") + "horizons: []";
            var (table, _) = await Cli.ReplayAsync(
                site,
                scratch.Write($"{centre}.csv", "time,hs,wave_dir\n" + string.Concat(lines))
            );
            return table.Rows;
        }

        var south = await ReplayAsync(180);
        var north = await ReplayAsync(0);

        var truth = (2 * Normal.CDF(0, Spread(6.5), 30)) - 1;
        var counted = heights
            .Zip(offsets)
            .Skip(24 * 30)
            .Average(hour => hour.First >= 4 && Math.Abs(hour.Second) < 30 ? 1.0 : 0);
        double MeanWindow(List<CsvRow> rows) => rows.Skip(24 * 30).Average(row => row["pf_window"].Value);
        output.WriteLine(
            $"pf_now {north[^1]["pf_now"]} of {truth}; pf_window {MeanWindow(north)} and {MeanWindow(south)} of {counted}"
        );
        Assert.All(new[] { south[^1], north[^1] }, last =>
        {
            Assert.Contains("pf_now:inferred(wave_dir)", last.Status);
            Assert.Equal(truth, last["pf_now"].Value, 0.08);
            Assert.InRange(truth, last["pf_now_low"].Value, last["pf_now_high"].Value);
        });
        Check.Near(MeanWindow(south), MeanWindow(north), 0.03);
        Assert.InRange(MeanWindow(north) / counted, 0.7, 1.5);
    }

    [Fact]
    public async Task A_sea_of_13_m_an_hour_ago_outweighs_what_the_wind_says_of_the_waves()
    {
        var hours = Weather.Days(40);
        hours[^3] = hours[^3] with { Hs = 9 };
        hours[^2] = hours[^2] with { Hs = 13 };
        hours[^1] = hours[^1] with { Hs = double.NaN, Tp = double.NaN };
        for (var back = 4; back < 9; back++)
        {
            hours[^back] = hours[^back] with { Hs = 12 - back };
        }

        var (table, _) = await Weather.ReplayAsync(SampleSites.Jacket, hours);

        Assert.Contains("pf_now:inferred(hs)", table.Rows[^1].Status);
        Assert.InRange(table.Rows[^1]["pf_now"].Value, 0.7 * SampleSites.JacketFailure(13), 0.6);
    }
}
