using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Models.Storms;
using Plimsoll.Statistics;

namespace Plimsoll.TestHarness;

/// <summary>An asset's pf_year from one record, beside the truth.</summary>
internal sealed record YearTrial(KnownClimate Climate, KnownAsset Asset, int Years, double Truth, YearFigures Figures)
{
    public Estimate Estimate => Figures.Year.Estimate.Value;

    public bool IsCovered => Estimate.Low <= Truth && Truth <= Estimate.High;

    /// <summary>The worst kind of fault: far too low, sure of itself, and with nothing in its status.</summary>
    public bool IsConfidentlyLow =>
        Figures.Year.Remarks.Length == 0 && Estimate.High < Truth && 10 * Estimate.Value < Truth;

    public override string ToString() =>
        $"{Climate.Kind} {Asset.Kind} {Years}y: truth {Truth:g2}, {Estimate.Value:g2} ({Estimate.Low:g2} to {Estimate.High:g2}), "
        + $"counted {Figures.Counted?.Value:g2} {string.Join(' ', Figures.Year.Remarks.AsEnumerable())} [{Asset.Loads[0].Formula}]";
}

/// <summary>A long simulation of a known climate, in which any asset's true annual probability is counted.</summary>
internal sealed class KnownYears(KnownClimate climate, int years)
{
    private readonly KnownSea[][] seas = [.. climate.Seas(seed: 0).Chunk(climate.StepsPerYear).Take(years)];

    /// <summary>The figures of a site's first asset, from a record in memory and by the stream's own engine.</summary>
    public static YearFigures Solve(string siteFile, SeaRecord record)
    {
        var site = SampleSites.Parse(siteFile);
        var storms = new SiteClimates(site, record).For(site.Assets[0]);
        return storms.WhyNone is { } reason
            ? new YearFigures(Figure.Unknown(reason), Counted: null)
            : new YearRisk(site.Assets[0].Bind([], new Dictionary<string, bool>()), storms.Climate, site.Step).Solve();
    }

    public static SeaRecord RecordOf(KnownClimate climate, int seed, int years)
    {
        var record = climate.Seas(seed).Take(years * climate.StepsPerYear).ToArray();
        Func<KnownSea, double>[] columns = [sea => sea.Hs, sea => sea.Tp, sea => sea.WaveDir, sea => sea.WindSpeed];
        return new SeaRecord(
            [SeaVariable.Hs, SeaVariable.Tp, SeaVariable.WaveDir, SeaVariable.WindSpeed],
            [.. record.Select((_, step) => step * climate.StepHours * Duration.Hour)],
            Array.ConvertAll(columns, column => record.Select(column).ToArray())
        );
    }

    /// <summary>
    /// Draws an asset, its strength and the length of a record, and finds pf_year from such a record.
    /// </summary>
    /// <param name="kind">The kind of asset.</param>
    /// <param name="seed">Above 0, which is the seed of the truth.</param>
    public YearTrial Try(AssetKind kind, int seed)
    {
        var random = new Random(seed);
        var drawn = KnownAsset.Draw(kind, random);
        var worstLoads = Array.ConvertAll(seas, year => drawn.WorstLoads(year, random));

        // The rarest failure is one that the simulation sees some six times.
        var rarest = 6.0 / years;
        var asset = drawn.FailingIn(rarest * Math.Pow(0.6 / rarest, random.NextDouble()), worstLoads);
        var recordYears = (int)Math.Round(3 * Math.Pow(7, random.NextDouble()));
        var site = $"site: known\nstep: {climate.StepHours}h\nassets:\n{asset.Yaml("a")}";
        var figures = Solve(site, RecordOf(climate, seed, recordYears));
        return new YearTrial(climate, asset, recordYears, worstLoads.Average(asset.FailureUnder), figures);
    }
}
