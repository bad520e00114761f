namespace Plimsoll.Statistics.Extremes;

/// <summary>How much of each season a record has watched. Times are Unix seconds; seasons are sixths of the year.</summary>
internal sealed class Coverage
{
    public const double SecondsPerYear = 365.25 * 86_400;

    /// <summary>The least record for a figure about a year: this many observed days in all, and <see cref="FewestDaysPerSeason"/> in each season.</summary>
    public const int FewestDays = 300,
        FewestDaysPerSeason = 20;

    private const int Seasons = 6;

    // A storm outlasts a gap this short, so the record has not missed one.
    private const long LongestBridgedGap = 6 * 3600;

    private readonly double[] seconds = new double[Seasons];

    /// <param name="times">The starts of the observed steps, rising.</param>
    /// <param name="step">The length of a step.</param>
    public Coverage(long[] times, long step)
    {
        Durations = new long[times.Length];
        var runs = new List<Range>();
        for (int i = 0, start = 0; i < times.Length; i++)
        {
            var bridged = i + 1 < times.Length && times[i + 1] - times[i] <= Math.Max(step, LongestBridgedGap);
            Durations[i] = bridged ? times[i + 1] - times[i] : step;
            seconds[SeasonOf(times[i])] += Durations[i];
            if (!bridged)
            {
                runs.Add(start..(i + 1));
                start = i + 1;
            }
        }

        Runs = runs;
    }

    /// <summary>The seconds that each observation stands for: its step, and any short gap after it.</summary>
    public long[] Durations { get; }

    /// <summary>The stretches between long gaps.</summary>
    public IReadOnlyList<Range> Runs { get; }

    public double Days => seconds.Sum() / 86_400;

    public double Years => seconds.Sum() / SecondsPerYear;

    public bool HasEverySeason => seconds.Min() >= FewestDaysPerSeason * 86_400;

    /// <summary>How often in a year an event seen once at this time happens: 1 over the number of times that its season was watched.</summary>
    public double AnnualRateOfEventAt(long time) => SecondsPerYear / Seasons / seconds[SeasonOf(time)];

    private static int SeasonOf(long time)
    {
        var years = time / SecondsPerYear;
        return Math.Min(Seasons - 1, (int)((years - Math.Floor(years)) * Seasons));
    }
}
