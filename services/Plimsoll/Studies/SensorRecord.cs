using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sensors;
using Plimsoll.Risk.Sensors;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Signals;
using Plimsoll.Streaming.State;

namespace Plimsoll.Studies;

/// <summary>A whole record of sensors, reduced and counted by the code of the stream.</summary>
internal sealed class SensorRecord
{
    private const int FewestBlocks = 12;

    private readonly List<ScaledPeaks> blocks = [];
    private readonly GaidaiSettings settings;

    public SensorRecord(Sampled samples, GaidaiSettings settings)
    {
        this.settings = settings;
        Tally = new GaidaiTally(settings.Sensors, settings.ConditioningPeaks);
        var sensors = new SensorSettings([.. samples.Channels.Select(name => new SensorChannel(name))]);
        var reduced = new SensorReducer(sensors, new StateChanges()).Add(
            samples with
            {
                Until = SensorReducer.JustAfter(samples.Seconds().ToArray().Max()),
            }
        );
        var merger = PeakMerger.For(settings.Sensors.Length);
        blocks.AddRange(reduced.Select(block => merger.Next(block.Points(), block.Channels, block.Seconds, Tally)));
        blocks.ForEach(peaks => Tally.Add(peaks));
        Gaidai = SensorGaidai.Of(Tally, settings, reduced.LastOrDefault()?.Dead ?? []);
    }

    public GaidaiTally Tally { get; }

    public SensorGaidai Gaidai { get; }

    /// <summary>The probability within the horizon, with the interval from resampling the record's ten-minute blocks; null if they are too few.</summary>
    public Estimate? Bootstrap(RandomStream random)
    {
        if (Gaidai.Result?.System is not { Fit: { } fit } rate || blocks.Count < FewestBlocks)
        {
            return null;
        }

        var alone = Array.IndexOf(Tally.Alone, rate.Counts);
        var levels = Array.ConvertAll(fit.Counts, count => count.Level);
        var (low, high) = fit.Bootstrap(
            blocks.ConvertAll(peaks =>
            {
                var counts = new LevelCounts(rate.Counts.K);
                counts.Add(alone < 0 ? peaks.Merged : peaks.Alone[alone], 1);
                return counts.At(levels);
            }),
            1,
            random
        );
        return GaidaiMethod.Over(
            new Estimate(Math.Exp(fit.LogAt(1)), low, high),
            rate.PeaksPerSecond * settings.Horizon
        );
    }
}
