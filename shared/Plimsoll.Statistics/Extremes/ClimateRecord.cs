namespace Plimsoll.Statistics.Extremes;

/// <summary>The times of a record that a caller has given, once it is known that they can speak for a year.</summary>
internal sealed class ClimateRecord
{
    // A return period of more than this many records is mostly extrapolation.
    private const double LongestExtrapolation = 4;

    // With longer steps most storms pass unseen.
    private const long LongestStep = 6 * 3600;

    // A gap that begins above this quantile may hide a storm's peak.
    private const double HighQuantile = 0.99;

    /// <exception cref="ArgumentException">The times do not rise.</exception>
    /// <exception cref="FitException">They are too far apart, or leave out too much of the year.</exception>
    public ClimateRecord(IReadOnlyList<DateTimeOffset> times)
    {
        Times = [.. times.Select(time => time.ToUnixTimeSeconds())];
        Ensure.Rising(Times, nameof(times));
        var intervals = Times.Skip(1).Zip(Times, (time, before) => time - before).Order().ToArray();
        Step = intervals[intervals.Length / 2];
        if (Step > LongestStep)
        {
            throw new FitException("the record's usual interval is over 6 hours, so it misses the peaks of storms");
        }

        Coverage = new Coverage(Times, Step);
        if (Coverage.Days < Coverage.FewestDays || !Coverage.HasEverySeason)
        {
            throw new FitException(
                $"the record has {Coverage.Days:F0} observed days, and a climate needs {Coverage.FewestDays}, "
                    + $"with {Coverage.FewestDaysPerSeason} in each sixth of the year"
            );
        }
    }

    /// <summary>Unix seconds.</summary>
    public long[] Times { get; }

    /// <summary>The median interval, in seconds.</summary>
    public long Step { get; }

    public Coverage Coverage { get; }

    /// <summary>Gaps are not calm: a buoy often fails in the storm that matters most.</summary>
    public IEnumerable<string> WarningsOfGaps(double[] values)
    {
        var high = values.Order().ElementAt((int)(HighQuantile * values.Length));
        var gaps = Coverage.Runs.SkipLast(1).Count(run => values[run.End.Value - 1] > high);
        if (gaps > 0)
        {
            yield return $"Gaps of over 6 hours that begin in the highest 1% of the values: {gaps}. "
                + "They may hide the peaks of storms, so the result may be too low.";
        }
    }

    public IEnumerable<string> WarningsOfExtrapolation(double years)
    {
        if (years > LongestExtrapolation * Coverage.Years)
        {
            yield return $"{years} years is over four times the {Coverage.Years:g3} observed, "
                + "so the result is mostly extrapolation.";
        }
    }
}
