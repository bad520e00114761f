using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Studies.Fits;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Statistics;

/// <summary>
/// Storms above 3 m at buoy 44095 in 2012 to 2019. Expected values are maximum likelihood fits by a separate script.
/// </summary>
public class SectorAndSeasonTests
{
    private const double Threshold = 3;
    private const double Tolerance = 0.005;
    private const int Sectors = 4;

    private static readonly Lazy<Waves> Buoy = new(Read, LazyThreadSafetyMode.PublicationOnly);

    // For north, east and south, and for each season from winter: the scale, and the levels of 10 and 100 years.
    private static readonly double[][] BySector =
    [
        [1.0270, 6.177, 7.238],
        [1.7082, 8.495, 10.198],
        [1.2240, 6.414, 7.789],
    ];
    private static readonly double[][] BySeason =
    [
        [1.1542, 6.743, 7.896],
        [1.4429, 7.217, 8.794],
        [1.0682, 5.137, 6.592],
        [1.6629, 7.932, 9.728],
    ];

    private static string[] Files =>
        [.. Enumerable.Range(2012, 8).Select(year => TestData.Path($"data/ndbc/stdmet/44095h{year}.txt.gz"))];

    [Fact]
    public void All_storms_together_give_the_known_tail()
    {
        var buoy = Buoy.Value;

        var tail = new BinnedTail([buoy.Storms.Bin(buoy.Storms.Peaks, buoy.Years)]);

        Assert.Equal(129, tail.Bins[0].Count);
        AssertTail(
            tail,
            -0.1230,
            [
                [1.3445, 8.184, 9.602],
            ],
            sums: [8.184, 9.602]
        );
    }

    [Fact]
    public void Sectors_by_the_peak_share_one_shape()
    {
        var buoy = Buoy.Value;
        int[] PeaksIn(int sector) => Array.FindAll(buoy.Storms.Peaks, row => buoy.SectorOf(row) == sector);

        var tail = new BinnedTail([
            .. Enumerable.Range(0, 3).Select(sector => buoy.Storms.Bin(PeaksIn(sector), buoy.Years)),
        ]);

        Assert.Equal([45, 57, 26], tail.Bins.Select(bin => bin.Count));
        AssertTail(tail, -0.1514, BySector, sums: [8.513, 10.198]);
    }

    [Fact]
    public void Each_season_has_its_own_exposure()
    {
        var buoy = Buoy.Value;
        var durations = Array.ConvertAll(buoy.Hours, _ => 3600L);
        StormBin BinOf(Season season) =>
            buoy.Storms.Bin(
                Array.FindAll(buoy.Storms.Peaks, row => season.Holds(buoy.Times[row])),
                season.TimesObserved(buoy.Hours, durations)
            );

        var tail = new BinnedTail(Array.ConvertAll(Season.All, BinOf));

        Assert.Equal([51, 30, 8, 40], tail.Bins.Select(bin => bin.Count));
        Assert.Equal([5.993, 6.405, 7.414, 7.901], tail.Bins.Select(bin => Math.Round(bin.Exposure, 3)));
        AssertTail(tail, -0.1501, BySeason, sums: [8.239, 9.815]);
    }

    [Theory]
    [InlineData(0, 76, 28, 11)]
    [InlineData(1, 88, 43, 18)]
    [InlineData(2, 44, 17, 4)]
    public void A_storm_that_turns_counts_in_each_sector_that_it_loads(int sector, int over3, int over4, int over5)
    {
        var buoy = Buoy.Value;

        var peaks = buoy.Storms.PeaksAmong(row => buoy.SectorOf(row) == sector);

        Assert.Equal(
            [over3, over4, over5],
            Enumerable.Range(3, 3).Select(level => peaks.Count(row => buoy.Hs[row] > level))
        );
    }

    [Fact]
    public async Task The_published_levels_hold_those_fits_and_a_sector_without_storms_is_a_bound()
    {
        var outcome = await Cli.RunAsync([
            "fit",
            .. Files,
            "--vars",
            "hs",
            "--sectors",
            "4",
            "--years",
            "10,100",
            "--json",
        ]);

        var json = outcome.Succeeded().Json;
        foreach (var (kind, fits) in new[] { ("sector", BySector), ("season", BySeason) })
        {
            foreach (
                var (bin, period) in Enumerable.Range(0, fits.Length).SelectMany(bin => new[] { (bin, 0), (bin, 1) })
            )
            {
                var level = $"return_levels_by_{kind}.hs.bins.{bin}.levels.{period}";
                var low = json.At($"{level}.status") == "ok" ? json.Number($"{level}.low") : 0;
                Assert.InRange(fits[bin][1 + period], low, json.Number($"{level}.high"));
                Assert.True(json.Number($"{level}.high") <= json.Number($"return_levels.hs.{period}.high"));
            }
        }

        Assert.Equal("few_storms", json.At("return_levels_by_sector.hs.bins.3.levels.1.status"));
        Assert.Contains("100 years is over four times", outcome.Error);
    }

    private static void AssertTail(BinnedTail tail, double shape, double[][] fits, double[] sums)
    {
        var fitted = tail.BestShape();
        Assert.Equal(shape, fitted, Tolerance * Math.Abs(shape));
        foreach (var (bin, expected) in tail.Bins.Zip(fits))
        {
            var scale = bin.BestScale(fitted);
            Check.Near(expected[0], scale, Tolerance);
            Check.Near(expected[1], Threshold + BinnedTail.Excess(scale, fitted, 10 * bin.Rate), Tolerance);
            Check.Near(expected[2], Threshold + BinnedTail.Excess(scale, fitted, 100 * bin.Rate), Tolerance);
        }

        double RateAbove(double excess) =>
            tail.Bins.Sum(bin => bin.Rate * BinnedTail.Survival(bin.BestScale(fitted), fitted, excess));

        Check.Near(sums[0], Threshold + Root.Bisect(excess => 0.1 - RateAbove(excess), 0, 20), Tolerance);
        Check.Near(sums[1], Threshold + Root.Bisect(excess => 0.01 - RateAbove(excess), 0, 20), Tolerance);
    }

    private static Waves Read()
    {
        var rows = Files
            .SelectMany(path => FeedFile.Read(path).Observations)
            .Where(row => row.Values[(int)SeaVariable.Hs] > 0 && row.Values[(int)SeaVariable.WaveDir] >= 0)
            .DistinctBy(row => row.Time)
            .OrderBy(row => row.Time)
            .ToArray();
        return new Waves(
            Array.ConvertAll(rows, row => row.Time),
            Array.ConvertAll(rows, row => row.Values[(int)SeaVariable.Hs]),
            Array.ConvertAll(rows, row => row.Values[(int)SeaVariable.WaveDir])
        );
    }

    private sealed record Waves(long[] Times, double[] Hs, double[] Directions)
    {
        public ThresholdStorms Storms { get; } = new(Times, Hs, Threshold);

        public long[] Hours { get; } = [.. Times.Select(time => time / 3600 * 3600).Distinct()];

        public double Years => Hours.Length / 8766.0;

        public int SectorOf(int row) => ThresholdStorms.SectorOf(Directions[row], Sectors);
    }
}
