using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Signals;

namespace Plimsoll.Studies.Gaidai;

/// <summary>The Gaidai risk that the Risk stage would publish for some counts.</summary>
/// <param name="Figure">The probability within the horizon, and its remarks.</param>
/// <param name="Rates">The fits behind it; null if there are none.</param>
/// <param name="Level">The share of the limits that is passed with the chosen probability; NaN if unknown.</param>
internal sealed record GaidaiRisk(Figure Figure, GaidaiResult? Rates, double Level);

/// <summary>The Risk stage's assessment of some counts, given the channels that were dead at their end.</summary>
internal delegate GaidaiRisk GaidaiAssessor(GaidaiTally tally, GaidaiSettings settings, string[] deadChannels);

/// <summary>A whole record of sensors, counted as the stream would count it.</summary>
internal sealed class SensorRecord
{
    private const int FewestBootstrapBlocks = 12;

    // Peaks are scaled by their limits.
    private const double LimitLevel = 1;

    private readonly List<ScaledPeaks> blockPeaks = [];
    private readonly GaidaiSettings settings;

    /// <param name="blocks">The record's turning points, as the Ingest stage reduces them.</param>
    /// <param name="settings">The limits and the horizon.</param>
    /// <param name="assess">Finds the risk from the counts.</param>
    public SensorRecord(IReadOnlyList<SensorBlock> blocks, GaidaiSettings settings, GaidaiAssessor assess)
    {
        this.settings = settings;
        Tally = new GaidaiTally(settings.Sensors, settings.ConditioningPeaks);
        var merger = PeakMerger.ForLimits(settings.Sensors.Length);
        foreach (var block in blocks)
        {
            blockPeaks.Add(merger.Next(block.Points(), block.Channels, block.Seconds, Tally));
        }

        foreach (var peaks in blockPeaks)
        {
            Tally.Add(peaks);
        }

        var lastBlock = blocks.Count > 0 ? blocks[^1] : null;
        Risk = assess(Tally, settings, lastBlock?.Dead ?? []);
    }

    public GaidaiTally Tally { get; }

    public GaidaiRisk Risk { get; }

    /// <summary>The probability within the horizon, with the interval from resampling the ten-minute blocks.</summary>
    /// <returns>Null if no tail was fitted, or the blocks are too few.</returns>
    public Estimate? Bootstrap(RandomStream random)
    {
        if (Risk.Rates?.System is not { Fit: { } fit } rate || blockPeaks.Count < FewestBootstrapBlocks)
        {
            return null;
        }

        // The system's rate is that of the merged peaks, unless one channel alone has a higher one.
        var soleChannel = Array.IndexOf(Tally.Alone, rate.Counts);
        var levels = Array.ConvertAll(fit.Counts, count => count.Level);
        var countsByBlock = blockPeaks.ConvertAll(peaks =>
        {
            var counts = new LevelCounts(rate.Counts.K);
            counts.Add(soleChannel < 0 ? peaks.Merged : peaks.Alone[soleChannel], 1);
            return counts.At(levels);
        });
        var (low, high) = fit.Bootstrap(countsByBlock, LimitLevel, random);
        var perPeak = new Estimate(Math.Exp(fit.LogAt(LimitLevel)), low, high);
        return GaidaiMethod.WithinPeaks(perPeak, rate.PeaksPerSecond * settings.Horizon);
    }
}
