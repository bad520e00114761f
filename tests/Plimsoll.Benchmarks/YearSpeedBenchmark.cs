using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting;
using Plimsoll.Models.History;
using Plimsoll.Models.Storms;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>The time that one refit of pf_year takes, on hourly records of an invented climate.</summary>
public class YearSpeedBenchmark : Benchmark
{
    [Fact]
    public void A_refit_is_quick_for_every_kind_of_asset()
    {
        var plain = SampleSites.Parse(SampleSites.Jacket);
        var jacket = SiteLoader.Read(TestData.Path("cases/sites/jacket.yaml")).Site;
        var fpso = SiteLoader.Read(TestData.Path("cases/sites/fpso.yaml")).Site;
        var network = SiteOf(KnownAsset.Draw(AssetKind.MixedNetwork, new Random(1)) with { Capacity = 50 });

        AtMost("seconds for a plain asset on a year", Refit(plain, years: 1), 0.1);
        AtMost("on twenty years", Refit(plain, years: 20), 0.15);
        AtMost("for jacket.yaml on twenty years", Refit(jacket, years: 20), 0.7);
        AtMost("for fpso.yaml on a year", Refit(fpso, years: 1), 0.7);
        AtMost("for a network on a year", Refit(network, years: 1), 0.2);
        AtMost("48 lines over 6", Refit(Lines(48), years: 1) / Refit(Lines(6), years: 1), 8);
    }

    private static Site SiteOf(KnownAsset asset) => SampleSites.Parse($"site: known\nassets:\n{asset.Yaml("a")}");

    private static Site Lines(int count)
    {
        var loads = Enumerable
            .Range(0, count)
            .Select(i => new KnownLoad($"hs^2*(2 + cos(wave_dir*pi/180 - {i}))", At: null));
        return SiteOf(new KnownAsset(AssetKind.Parts, [.. loads], CapacitySpread: 0.1) { Capacity = 400 });
    }

    private static double Refit(Site site, int years)
    {
        var known = KnownYears.RecordOf(new KnownClimate(ClimateKind.Seasonal, StepHours: 1), seed: 1, years);
        var record = new SeaRecord(
            [.. known.Variables, SeaVariable.Tz, SeaVariable.WindDir, SeaVariable.Pressure],
            known.Times,
            [
                .. known.Columns,
                Array.ConvertAll(known[SeaVariable.Tp], tp => 0.78 * tp),
                known[SeaVariable.WaveDir],
                Array.ConvertAll(known[SeaVariable.WindSpeed], wind => 1030 - (2 * wind)),
            ]
        );
        var asset = site.Assets[0];
        return Timed(
            _ =>
                new YearRisk(
                    asset.Bind([], new Dictionary<string, bool>()),
                    new SiteClimates(site, record).For(asset).Climate,
                    site.Step
                ).Solve(),
            repeats: 3
        ).Seconds;
    }
}
