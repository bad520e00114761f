using MathNet.Numerics.Distributions;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Margins;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Fits;

/// <summary>Fits the return levels of a height or a speed by sector and by season.</summary>
internal sealed class BinnedLevelFit
{
    // A bin with fewer storms has only a bound.
    private const int FewestStorms = 10;

    // The bins share the storms, so their threshold lets through this many times those of the overall tail.
    private const int StormsPerOverallStorm = 2;
    private const double MostShareOfEpisodes = 0.5;

    private const double Confidence = 0.95;

    private readonly ReturnLevels overall;
    private readonly SeaRecord record;
    private readonly Coverage coverage;
    private readonly ThresholdStorms storms;
    private readonly double[] years;

    private BinnedLevelFit(ReturnLevels overall, SeaRecord record, Coverage coverage, double[] years)
    {
        this.overall = overall;
        this.record = record;
        this.coverage = coverage;
        this.years = years;
        storms = new ThresholdStorms(record.Times, record.Columns[0], ChooseThreshold());
    }

    /// <summary>The direction by which a variable's sectors go; null for one that has no such levels.</summary>
    public static SeaVariable? DirectionOf(SeaVariable variable) =>
        variable switch
        {
            SeaVariable.Hs or SeaVariable.Hmax => SeaVariable.WaveDir,
            SeaVariable.WindSpeed or SeaVariable.WindGust => SeaVariable.WindDir,
            SeaVariable.CurrentSpeed => SeaVariable.CurrentDir,
            _ => null,
        };

    /// <returns>Null if the hours with a direction cannot speak for a year.</returns>
    public static BinnedLevels? BySector(RecordedClimate climate, ReturnLevels overall, int sectors, double[] years) =>
        Prepare(climate, overall, [overall.Variable, DirectionOf(overall.Variable)!.Value], years)?.BySector(sectors);

    public static BinnedLevels? BySeason(RecordedClimate climate, ReturnLevels overall, double[] years) =>
        Prepare(climate, overall, [overall.Variable], years)?.BySeason();

    private static BinnedLevelFit? Prepare(
        RecordedClimate climate,
        ReturnLevels overall,
        SeaVariable[] variables,
        double[] years
    )
    {
        var record = climate.Record.Complete(variables);
        var coverage = new Coverage(record.Times, RecordedClimate.Step);
        if (climate.Record.WhyUnfitForAYear(variables, coverage) is not null)
        {
            return null;
        }

        var fit = new BinnedLevelFit(overall, record, coverage, years);
        return fit.storms.Rows.Count >= FewestStorms ? fit : null;
    }

    // Half way between two recorded values, so that ties fall on one side and rounding shortens no excess.
    private double ChooseThreshold()
    {
        var values = record.Columns[0];
        var peaks = Episodes
            .Split(record.Times, values)
            .Select(episode => values[episode].Max())
            .OrderDescending()
            .ToArray();
        var count = Math.Min(
            StormsPerOverallStorm * PeakTail.StormsInTail(coverage.Years),
            MostShareOfEpisodes * peaks.Length
        );
        var lowestPeak = peaks[(int)count];
        return (lowestPeak + values.Where(value => value < lowestPeak).DefaultIfEmpty(lowestPeak).Max()) / 2;
    }

    // A storm turns, so it counts in every sector in which it passes the threshold, with its largest value there.
    private BinnedLevels BySector(int sectors)
    {
        var directions = record.Columns[1];
        var bins = new StormBin[sectors];
        for (var sector = 0; sector < sectors; sector++)
        {
            var peaks = storms.PeaksAmong(row => ThresholdStorms.SectorOf(directions[row], sectors) == sector);

            // This allows for seasons that were observed more often than others.
            var rate = peaks.Sum(row => coverage.AnnualRateOfEventAt(record.Times[row]));
            bins[sector] = storms.Bin(peaks, exposure: peaks.Length > 0 ? peaks.Length / rate : coverage.Years);
        }

        var names = Enumerable.Range(0, sectors).Select(sector => $"{360.0 * sector / sectors:000.#}°");
        return Fit(bins, [.. names], splitsEqually: true);
    }

    private BinnedLevels BySeason()
    {
        var bins = Array.ConvertAll(Season.All, season =>
        {
            double ShareOf(int row) => season.ShareOf(record.Times[row]);

            var exposure = season.TimesObserved(record.Times, coverage.Durations);
            return storms.Bin(Array.FindAll(storms.Peaks, row => ShareOf(row) > 0), exposure, ShareOf);
        });
        return Fit(bins, Array.ConvertAll(Season.All, season => season.Name), splitsEqually: false);
    }

    private BinnedLevels Fit(StormBin[] bins, string[] names, bool splitsEqually)
    {
        var tail = new BinnedTail(bins);
        var posterior = new BinnedPosterior(tail, storms.Rows.Count);
        var shape = tail.BestShape(TailPrior.Vague.ShapeSd);
        var pooled = new ParetoParameters(tail.Pooled.BestScale(shape), shape);

        var fitted = new BinLevels[bins.Length];
        foreach (var (index, bin) in bins.Index())
        {
            BinLevel At(double period) => Level(bin, posterior.Excess(index, period), pooled, period);

            var split = splitsEqually
                ? Array.ConvertAll(years, period => At(period * bins.Length) with { Years = period })
                : null;
            fitted[index] = new BinLevels(
                names[index],
                (int)Math.Round(bin.Count),
                bin.Rate,
                Array.ConvertAll(years, At),
                split
            );
        }

        return new BinnedLevels(overall, storms.Threshold, fitted);
    }

    // No part of the storms can have a higher level than them all, though a separate fit may give it one.
    private BinLevel Level(StormBin bin, Estimate excess, ParetoParameters pooled, double period)
    {
        var whole = overall.At(period);
        var high = Math.Min(storms.Threshold + excess.High, whole.High);
        if (Math.Round(bin.Count) < FewestStorms)
        {
            // With no storm in Y years, this rate is 3 / Y.
            var mostRate = Gamma.InvCDF(bin.Count + 1, bin.Exposure, Confidence);
            var bound =
                storms.Threshold + BinnedTail.Excess(pooled.Scale, pooled.Shape, Math.Max(1, mostRate * period));
            return new BinLevel(period, null, null, Math.Clamp(bound, high, whole.High), BinLevel.FewStorms);
        }

        if (excess.Value == 0)
        {
            return new BinLevel(period, null, null, high, BinLevel.BelowThreshold);
        }

        double? low = excess.Low > 0 ? Math.Min(storms.Threshold + excess.Low, whole.Low) : null;
        return new BinLevel(period, Math.Min(storms.Threshold + excess.Value, whole.Level), low, high, BinLevel.Ok);
    }
}
