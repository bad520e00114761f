namespace Plimsoll.Feeds.Channels;

/// <summary>
/// Finds the faults of a record's clock. Rows may come in any order, and more than once, but two samples of a channel
/// cannot share a time.
/// </summary>
internal sealed class SensorClock
{
    // Two runs of rising times overlap by chance in shuffled rows, but not by so many rows.
    private const int FewestRowsOfRestart = 10;

    // Samples further apart than this give no peaks.
    private const double SlowestSeconds = 5;

    private const int StepsJudged = 100;

    private readonly string name;
    private readonly double[] times;
    private readonly Channel[] channels;
    private readonly Dictionary<int, int> linesOfStepsBack;

    /// <param name="name">What to call the file in messages.</param>
    /// <param name="times">The seconds of each row.</param>
    /// <param name="channels">The samples.</param>
    /// <param name="linesOfStepsBack">The line of each row whose time is not after that of the row before.</param>
    public SensorClock(string name, double[] times, Channel[] channels, Dictionary<int, int> linesOfStepsBack)
    {
        this.name = name;
        this.times = times;
        this.channels = channels;
        this.linesOfStepsBack = linesOfStepsBack;
        Restart = FindRestart();
    }

    /// <summary>Says where the clock goes over the same times again with other samples; null if it does not.</summary>
    public string? Restart { get; }

    public IEnumerable<string> Notes()
    {
        if (Restart is not null)
        {
            return [Restart];
        }

        if (linesOfStepsBack.Count == 0)
        {
            return [];
        }

        var lost = CountLostRows();
        var rowsRepeat = lost == 1 ? "1 row repeats" : $"{lost} rows repeat";
        var note =
            $"{name}:{linesOfStepsBack.Values.Min()}: the time steps back or stands still, and {rowsRepeat} "
            + "a time with other samples. Those are not counted, which can lower a figure.";
        return lost == 0 ? [] : [note];
    }

    /// <summary>For times that state no unit, a note if they are too far apart to be a sensor's seconds.</summary>
    public IEnumerable<string> NotesOnUnit()
    {
        var steps = times.Zip(times.Skip(1), (earlier, later) => later - earlier).Take(StepsJudged).Order().ToList();
        var medianStep = steps.Count > 0 ? steps[steps.Count / 2] : 0;
        if (medianStep > SlowestSeconds)
        {
            yield return $"{name}: its times are taken as seconds, and are {medianStep:g6} apart, which is too "
                + "slow for a sensor. If they are milliseconds, name the column 'time (ms)'.";
        }
    }

    // Of the rows that share a time, only the first is counted.
    private int CountLostRows()
    {
        var firstOfTime = new Dictionary<double, int>();
        var lost = 0;
        for (var row = 0; row < times.Length; row++)
        {
            var repeatsATime = !firstOfTime.TryAdd(times[row], row);
            if (repeatsATime && Differ(firstOfTime[times[row]], row))
            {
                lost++;
            }
        }

        return lost;
    }

    // Compares each run of rising times with the run before it, over the times that both cover.
    private string? FindRestart()
    {
        int[] starts = [0, .. linesOfStepsBack.Keys.Order(), times.Length];
        for (var run = 1; run < starts.Length - 1; run++)
        {
            var earlierStart = starts[run - 1];
            var start = starts[run];
            var earlier = Enumerable.Range(earlierStart, start - earlierStart).Where(row => times[row] >= times[start]);
            var later = Enumerable
                .Range(start, starts[run + 1] - start)
                .TakeWhile(row => times[row] <= times[start - 1])
                .Where(row => times[row] >= times[earlierStart]);
            if (Overlap([.. earlier], [.. later]))
            {
                var stepBack = times[start - 1] - times[start];
                return $"{name}:{linesOfStepsBack[start]}: the time steps back by {stepBack:g6} s, and "
                    + "then runs over the same times with other samples. "
                    + "Split the file there, and give each part its true times.";
            }
        }

        return null;
    }

    // Rows that are sent again are the same, and those of another channel have nothing in common.
    private bool Overlap(int[] earlier, int[] later) =>
        Math.Min(earlier.Length, later.Length) >= FewestRowsOfRestart
        && earlier.Zip(later).Count(pair => Differ(pair.First, pair.Second)) >= FewestRowsOfRestart / 2;

    private bool Differ(int row, int other) =>
        Array.Exists(channels, channel => Math.Abs(channel.Values[row] - channel.Values[other]) > 0);
}
