namespace Plimsoll.Statistics.Extremes;

/// <summary>
/// How much of each season a record has observed. Times are Unix seconds, and a season is a sixth of the year.
/// </summary>
internal sealed class Coverage
{
    public const double SecondsPerYear = 365.25 * SecondsPerDay;

    /// <summary>The observed days that a figure about a year needs in all.</summary>
    public const int FewestDays = 300;

    /// <summary>The observed days that a figure about a year needs in each season.</summary>
    public const int FewestDaysPerSeason = 20;

    private const int SecondsPerDay = 86_400;
    private const int Seasons = 6;

    // A storm outlasts a gap this short, so the record has not missed one.
    private const long LongestBridgedGap = 6 * 3600;

    private readonly double[] secondsBySeason = new double[Seasons];

    /// <param name="times">The starts of the observed steps, rising.</param>
    /// <param name="step">The length of a step.</param>
    public Coverage(long[] times, long step)
    {
        Durations = new long[times.Length];
        var longestInterval = Math.Max(step, LongestBridgedGap);
        var runs = new List<Range>();
        var runStart = 0;
        for (var i = 0; i < times.Length; i++)
        {
            var runContinues = i + 1 < times.Length && times[i + 1] - times[i] <= longestInterval;
            Durations[i] = runContinues ? times[i + 1] - times[i] : step;
            secondsBySeason[SeasonOf(times[i])] += Durations[i];
            if (!runContinues)
            {
                runs.Add(runStart..(i + 1));
                runStart = i + 1;
            }
        }

        Runs = runs;
    }

    /// <summary>The seconds that each observation stands for: its step, and any short gap after it.</summary>
    public long[] Durations { get; }

    /// <summary>The runs of observations between long gaps.</summary>
    public IReadOnlyList<Range> Runs { get; }

    public double Days => secondsBySeason.Sum() / SecondsPerDay;

    public double Years => secondsBySeason.Sum() / SecondsPerYear;

    public bool HasEverySeason => secondsBySeason.Min() >= FewestDaysPerSeason * SecondsPerDay;

    /// <summary>
    /// The annual rate of an event that was seen once, at this time: 1 over the number of times that its season was
    /// observed.
    /// </summary>
    public double AnnualRateOfEventAt(long time) => SecondsPerYear / Seasons / secondsBySeason[SeasonOf(time)];

    private static int SeasonOf(long time)
    {
        var years = time / SecondsPerYear;
        var shareOfYear = years - Math.Floor(years);
        return Math.Min(Seasons - 1, (int)(shareOfYear * Seasons));
    }
}
