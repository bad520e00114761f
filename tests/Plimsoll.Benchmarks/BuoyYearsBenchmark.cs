using MathNet.Numerics.Distributions;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.Ingest.Replay;
using Plimsoll.Models.History;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>
/// pf_year from every other year of a real buoy, against the failures that are counted in the years between. Each limit
/// is set where three storms of those years pass it.
/// </summary>
public class BuoyYearsBenchmark : Benchmark
{
    private const int Failures = 3;
    private const double HoursInYear = 8766;

    [Fact]
    public void The_interval_meets_that_of_the_count_in_years_that_were_not_fitted()
    {
        AssetKind[] withoutDirection = [AssetKind.Plain, AssetKind.Resonance, AssetKind.LongSwell, AssetKind.Steepness];
        var outcomes = Try("46035", [.. withoutDirection, AssetKind.WavesAndWind])
            .Concat(Try("44095", [.. withoutDirection, AssetKind.Sector, AssetKind.BeamRoll]))
            .ToList();

        Say(
            $"{outcomes.Count} trials; median rate over the counted one {outcomes.Select(each => each.Ratio).Order().ElementAt(outcomes.Count / 2):F2}"
        );
        AtLeast("share whose intervals meet", outcomes.Average(each => each.Meets ? 1.0 : 0), 0.9);
        AtMost("over ten times below the count", outcomes.Count(each => each.Ratio < 0.1), 0);
    }

    private static SeaRecord Read(IEnumerable<string> paths)
    {
        var files = paths.Select(path =>
            FeedFile.Read(path, new MemoryStream(File.ReadAllBytes(path)), null).Observations
        );
        return RecordedHistory.Align(Recording.Merge(files), Duration.Hour);
    }

    private static IEnumerable<(bool Meets, double Ratio)> Try(string station, AssetKind[] kinds)
    {
        var paths = Directory.GetFiles(TestData.Path("data/ndbc/stdmet"), $"{station}h*").Order().ToList();
        var halves = paths.Index().GroupBy(each => each.Index % 2, each => each.Item).Select(Read).ToArray();
        var random = new Random(int.Parse(station));
        foreach (var kind in kinds.SelectMany(kind => Enumerable.Repeat(kind, kind == AssetKind.Plain ? 1 : 3)))
        {
            var load = KnownAsset.Draw(kind, random).Loads[0];
            foreach (var (fitted, counted) in halves.Zip(Enumerable.Reverse(halves)))
            {
                var (limit, years) = LimitPassedByAFew(load, counted);
                var year = KnownYears.Solve(SampleSites.With("", $"{limit} - ({load.Formula})"), fitted).Year;
                var (value, low, high) = year.Estimate.Value;
                var fewest = 1 - Math.Exp(-Gamma.InvCDF(Failures, years, 0.025));
                var most = 1 - Math.Exp(-Gamma.InvCDF(Failures + 1, years, 0.975));
                var meets = low <= most && high >= fewest;
                var ratio = -Math.Log(1 - value) * years / Failures;
                if (!meets || ratio < 0.1)
                {
                    Say(
                        $"{station} {load.Formula} > {limit:g3}: {value:g2} ({low:g2} to {high:g2}) {string.Join(' ', year.Remarks.AsEnumerable())}; counted {fewest:g2} to {most:g2}"
                    );
                }

                yield return (meets, ratio);
            }
        }
    }

    private static (double Limit, double Years) LimitPassedByAFew(KnownLoad load, SeaRecord record)
    {
        var variables = SampleSites.Asset("", $"1 - ({load.Formula})").Variables;
        var hours = new List<(long Time, double Load)>();
        foreach (var (row, time) in record.Times.Index())
        {
            double Value(SeaVariable variable) => record[variable][row];
            if (!variables.Select(Value).Any(double.IsNaN))
            {
                hours.Add(
                    (
                        time,
                        load.At(
                            new KnownSea(
                                Value(SeaVariable.Hs),
                                Value(SeaVariable.Tp),
                                Value(SeaVariable.WaveDir),
                                Value(SeaVariable.WindSpeed)
                            )
                        )
                    )
                );
            }
        }

        var peaks = new List<(long Time, double Load)>();
        foreach (var hour in hours.OrderByDescending(hour => hour.Load).TakeWhile(_ => peaks.Count <= Failures))
        {
            if (peaks.TrueForAll(peak => Math.Abs(peak.Time - hour.Time) > 2 * Duration.Day))
            {
                peaks.Add(hour);
            }
        }

        return ((peaks[^2].Load + peaks[^1].Load) / 2, hours.Count / HoursInYear);
    }
}
