using Plimsoll.Statistics.Signals;

namespace Plimsoll.Statistics.Extremes;

/// <summary>A whole record of channels in memory, counted as the stream of a site's sensors would be.</summary>
internal sealed class GaidaiRecord
{
    private readonly IReadOnlyList<GaidaiChannel> channels;

    public GaidaiRecord(double[] seconds, IReadOnlyList<GaidaiChannel> channels, int? conditioningPeaks)
    {
        this.channels = channels;
        var intervals = seconds.Skip(1).Zip(seconds, (time, before) => time - before).Order().ToArray();
        SecondsPerTick = Math.Max(1, intervals[intervals.Length / 2]);
        var ticks = Array.ConvertAll(seconds, time => (time - seconds[0]) / SecondsPerTick);

        var found = new List<(double Time, Turn Turn)>();
        var ticksAlive = new double[channels.Count];
        for (var i = 0; i < channels.Count; i++)
        {
            ticksAlive[i] = new TurnFinder().Add(ticks, channels[i].SharesOfLimit, (ushort)i, found);
        }

        string[] names = [.. channels.Select(channel => channel.Name)];
        Tally = new GaidaiTally(Array.ConvertAll(names, name => new ChannelLimit(name, Limit: 1)), conditioningPeaks);
        Tally.Add(PeakMerger.ForLimits(names.Length).Next(InTimeOrder(found), names, ticksAlive, Tally));
    }

    /// <summary>
    /// The tally's unit of time. The search for peaks takes a wait of seconds as a gap, so the clock of a slower record
    /// is made to tick once for each sample.
    /// </summary>
    public double SecondsPerTick { get; }

    public GaidaiTally Tally { get; }

    public string WhyNoFit() =>
        Tally.Merged.Peaks < GaidaiRate.FewestPeaks
            ? $"the record has {Tally.Merged.Peaks} peaks on the side of the limits, "
                + $"and a fit needs {GaidaiRate.FewestPeaks}"
            : "the peaks admit no falling tail, as when a sensor is clipped or the signal is regular";

    public IEnumerable<string> Warnings(GaidaiResult result)
    {
        foreach (var (i, channel) in channels.Index())
        {
            if (channel.SharesOfLimit.Max() >= 1)
            {
                yield return $"{channel.Name} passed its limit in the record itself.";
            }

            if (Tally.Alone[i].Peaks < GaidaiRate.EnoughPeaks)
            {
                yield return $"{channel.Name} has {Tally.Alone[i].Peaks} peaks, "
                    + $"and a sound fit needs {GaidaiRate.EnoughPeaks}. "
                    + "The probability may be out by a factor of ten or more.";
            }

            if (Tally.IsPartial(i))
            {
                yield return $"{channel.Name} was flat for much of the record, which lowers the probability.";
            }
        }

        if (result.System.Fit is { IsOnBound: true })
        {
            yield return "The tail's exponent is at an end of its range, so its form may not suit these data.";
        }

        if (result.System.Decades > GaidaiRate.MostDecadesTested)
        {
            yield return $"The limits lie over {GaidaiRate.MostDecadesTested} powers of ten beyond the data, "
                + "which is further than the method is tested.";
        }
    }

    private static Turn[] InTimeOrder(List<(double Time, Turn Turn)> found)
    {
        var sorted = found.OrderBy(each => each.Time).ToArray();
        return
        [
            .. sorted.Select((each, i) => each.Turn with { Simultaneous = i > 0 && each.Time == sorted[i - 1].Time }),
        ];
    }
}
