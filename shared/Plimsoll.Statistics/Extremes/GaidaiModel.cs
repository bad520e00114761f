using Plimsoll.Statistics.Signals;

namespace Plimsoll.Statistics.Extremes;

/// <summary>
/// How often any of several channels passes its limit, by the method of Gaidai (2024). The peaks of all channels are
/// scaled by their limits and merged in time order, and the rate at which they pass a level is extrapolated to the
/// limits. Its results hold for as long as the record's weather lasts. Threads may share an instance.
/// </summary>
public sealed class GaidaiModel
{
    private const int MostChannels = 256;
    private const int MostConditioningPeaks = 1000;

    // The method resolves no smaller probability.
    private const double Floor = 1e-15;

    private readonly GaidaiResult result;
    private readonly double secondsPerTick;

    private GaidaiModel(GaidaiRecord record, GaidaiResult result)
    {
        this.result = result;
        secondsPerTick = record.SecondsPerTick;
        GoverningChannel = record.Tally.Limits[result.Governing].Channel;
        Warnings = [.. record.Warnings(result)];
    }

    /// <summary>The name of the channel that is likeliest to pass its limit.</summary>
    public string GoverningChannel { get; }

    /// <summary>
    /// The method's k: how many peaks before a pass must be below the level for it to count as a new one.
    /// </summary>
    public int ConditioningPeaks => result.System.Counts.K;

    /// <summary>What must be known before trusting the results, as sentences whose words may change.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Fits a record of 300 peaks or more. A sound fit needs 1,000 in each channel.</summary>
    /// <param name="seconds">
    /// The time of each sample, rising, from any origin. A wait of over three usual intervals is a gap.
    /// </param>
    /// <param name="channels">1 to 256 channels with different names, each with a value for each time.</param>
    /// <param name="conditioningPeaks">
    /// The method's k, from 0 to 1,000. By default it follows from the channels.
    /// </param>
    /// <exception cref="ArgumentException">The arguments are not as described.</exception>
    /// <exception cref="FitException">
    /// The peaks are too few, or admit no tail; or a channel never leaves failure.
    /// </exception>
    public static GaidaiModel Fit(
        IReadOnlyList<double> seconds,
        IReadOnlyList<GaidaiChannel> channels,
        int? conditioningPeaks = null
    )
    {
        var times = Ensure.Series(seconds, fewest: 2);
        Ensure.Rising(times, nameof(seconds));
        Ensure.That(
            conditioningPeaks is null or (>= 0 and <= MostConditioningPeaks),
            conditioningPeaks,
            $"from 0 to {MostConditioningPeaks}"
        );
        CheckChannels(channels, times.Length);

        var record = new GaidaiRecord(times, channels, conditioningPeaks);
        var result = GaidaiResult.FromTally(record.Tally) ?? throw new FitException(record.WhyNoFit());
        return new GaidaiModel(record, result);
    }

    /// <summary>The probability that any channel passes its limit within a time, with its nominal 95% band.</summary>
    /// <remarks>A probability below 1e-15 is given as that bound.</remarks>
    /// <param name="horizon">Longer than 0.</param>
    public Estimate FailureWithin(TimeSpan horizon) =>
        GaidaiMethod.WithinPeaks(result.PerSecond, TicksIn(horizon)).ResolvedTo(Floor);

    /// <summary>The share of its limit that some channel passes within a time, with a given probability.</summary>
    /// <param name="probability">Above 0 and below 1.</param>
    /// <param name="horizon">Longer than 0.</param>
    /// <returns>Null if the limits were passed so often that the passes were counted, and no tail was fitted.</returns>
    public double? LevelFor(double probability, TimeSpan horizon)
    {
        Ensure.That(probability is > 0 and < 1, probability, "above 0 and below 1");
        var level = result.System.LevelFor(probability, TicksIn(horizon));
        return double.IsFinite(level) ? level : null;
    }

    private static void CheckChannels(IReadOnlyList<GaidaiChannel> channels, int samples)
    {
        ArgumentNullException.ThrowIfNull(channels);
        var names = channels.Select(channel => channel?.Name).OfType<string>().Distinct().Count();
        if (names != channels.Count || names is < 1 or > MostChannels)
        {
            throw new ArgumentException($"Give 1 to {MostChannels} channels with different names.", nameof(channels));
        }

        foreach (var channel in channels)
        {
            Ensure.Count(channel.SharesOfLimit.Length, samples, "time", channel.Name);
            if (channel.SharesOfLimit.Min() >= 1)
            {
                throw new FitException($"{channel.Name} is beyond its limit throughout the record");
            }
        }
    }

    private double TicksIn(TimeSpan horizon)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(horizon, TimeSpan.Zero);
        return horizon.TotalSeconds / secondsPerTick;
    }
}
