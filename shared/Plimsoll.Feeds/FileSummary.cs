using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Quality;

namespace Plimsoll.Feeds;

/// <summary>
/// What a file of sea states holds, as 'inspect' prints it. Counts cover every value that is not marked as missing,
/// before quality control and with repeated times kept.
/// </summary>
/// <param name="Rows">The number of rows.</param>
/// <param name="RepeatedTimes">How many rows repeat an earlier row's station and time.</param>
/// <param name="First">The earliest time.</param>
/// <param name="Last">The latest time.</param>
/// <param name="HsMaxAt">The time of the first row with the highest sea.</param>
/// <param name="Variables">The variables that have any value, by name.</param>
/// <param name="Flagged">The first of the values that quality control flags, the failed ones first.</param>
internal sealed record FileSummary(
    int Rows,
    int RepeatedTimes,
    string First,
    string Last,
    string? HsMaxAt,
    Dictionary<string, VariableSummary> Variables,
    FlaggedValue[] Flagged
)
{
    private const int MostFlagged = 50;

    // Rows are judged so many at a time, which keeps the memory of a long file small.
    private const int RowsInWindow = 4096;

    /// <param name="file">A file with at least one row.</param>
    /// <param name="quality">The thresholds of quality control.</param>
    /// <param name="names">The name of each variable.</param>
    public static FileSummary Summarise(FeedFile file, QualitySettings quality, string[] names)
    {
        var rows = file.Observations;
        var tallies = Array.ConvertAll(SeaVariables.All, variable => new VariableTally(
            variable,
            names[(int)variable],
            rows.Count
        ));
        var times = new long[rows.Count];
        foreach (var (index, row) in rows.Index())
        {
            times[index] = row.Time;
            foreach (var tally in tallies)
            {
                tally.Add(row);
            }
        }

        var present = Array.FindAll(tallies, tally => tally.Count > 0);
        var distinctTimes = RowsByStation(file, times).Sum(station => Judge(Merged(rows, station), quality, present));

        // A provider's own rejections come last: they are many, and no news.
        var flagged = present
            .SelectMany(tally => tally.FirstFlagged)
            .OrderBy(value => value.Test == QualityControl.ProviderTest)
            .ThenByDescending(value => value.Flag);
        return new FileSummary(
            rows.Count,
            RepeatedTimes: rows.Count - distinctTimes,
            IsoTime.Format(times.Min()),
            IsoTime.Format(times.Max()),
            tallies[(int)SeaVariable.Hs].TimeOfMax is { } peak ? IsoTime.Format(peak) : null,
            present.ToDictionary(tally => tally.Name, tally => tally.Summarise()),
            [.. flagged.Take(MostFlagged)]
        );
    }

    // The numbers of each station's rows, in time order.
    private static IEnumerable<IEnumerable<int>> RowsByStation(FeedFile file, long[] times)
    {
        var all = Enumerable.Range(0, times.Length);
        IEnumerable<IEnumerable<int>> stations = file.Stations.Distinct().Skip(1).Any()
            ? all.GroupBy(row => file.Stations[row])
            : [all];
        bool IsSorted(IEnumerable<int> rows) =>
            rows.Zip(rows.Skip(1)).All(pair => times[pair.First] <= times[pair.Second]);
        return stations.Select(rows => IsSorted(rows) ? rows : rows.OrderBy(row => times[row]));
    }

    private static IEnumerable<Observation> Merged(IReadOnlyList<Observation> rows, IEnumerable<int> order)
    {
        Observation? held = null;
        foreach (var next in order.Select(row => rows[row]))
        {
            if (held is not null && held.Time != next.Time)
            {
                yield return held;
            }

            held = held?.Time == next.Time ? held.RevisedBy(next) : next;
        }

        yield return held!;
    }

    /// <returns>How many observations the series has.</returns>
    private static int Judge(IEnumerable<Observation> series, QualitySettings quality, VariableTally[] tallies)
    {
        var window = new List<Observation>();
        var next = 0;
        var count = 0;
        void JudgeUpTo(long time)
        {
            for (; next < window.Count && window[next].Time <= time; next++)
            {
                foreach (var tally in tallies)
                {
                    tally.Add(window[next], quality.JudgeInSeries(window, next, tally.Variable));
                }
            }
        }

        // A value is judged once all that can bear on it is in the window, on either side.
        var reach = quality.Lookback;
        foreach (var batch in series.Chunk(RowsInWindow))
        {
            count += batch.Length;
            window.AddRange(batch);
            JudgeUpTo(window[^1].Time - reach);
            var firstNeeded = window.FindIndex(row => row.Time >= window[next].Time - reach);
            window.RemoveRange(0, firstNeeded);
            next -= firstNeeded;
        }

        JudgeUpTo(long.MaxValue);
        return count;
    }

    /// <summary>The figures of one variable, gathered row by row.</summary>
    private sealed class VariableTally(SeaVariable variable, string name, int rowCount)
    {
        private const int DecimalsOfMean = 6;

        private readonly int[] countsByFlag = new int[(int)QualityFlag.Missing + 1];
        private readonly Dictionary<(QualityFlag Flag, bool IsProviders), List<FlaggedValue>> flagged = [];
        private double least = double.PositiveInfinity;
        private double most = double.NegativeInfinity;
        private double sumOverRowCount;

        public SeaVariable Variable => variable;

        public string Name => name;

        public int Count { get; private set; }

        public long? TimeOfMax { get; private set; }

        public IEnumerable<FlaggedValue> FirstFlagged => flagged.Values.SelectMany(values => values);

        public void Add(Observation row)
        {
            var value = row.Values[(int)variable];
            if (double.IsNaN(value))
            {
                return;
            }

            Count++;
            TimeOfMax = value > most ? row.Time : TimeOfMax;
            least = Math.Min(least, value);
            most = Math.Max(most, value);

            // Dividing first keeps a sum of damaged, huge values finite.
            sumOverRowCount += value / rowCount;
        }

        public void Add(Observation row, Judgement judgement)
        {
            countsByFlag[(int)judgement.Flag]++;
            if (judgement.Test is not { } test)
            {
                return;
            }

            var kind = (judgement.Flag, test == QualityControl.ProviderTest);
            flagged.TryAdd(kind, []);
            if (flagged[kind].Count < MostFlagged)
            {
                var value = row.Values[(int)variable];
                flagged[kind].Add(new FlaggedValue(IsoTime.Format(row.Time), name, value, judgement.Flag, test));
            }
        }

        public VariableSummary Summarise()
        {
            int CountOf(QualityFlag flag) => countsByFlag[(int)flag];
            var flags = new FlagCounts(
                CountOf(QualityFlag.Pass),
                CountOf(QualityFlag.Suspect),
                CountOf(QualityFlag.Fail)
            );
            var mean = Math.Round(sumOverRowCount * ((double)rowCount / Count), DecimalsOfMean);
            return new VariableSummary(Count, least, most, mean, variable.Unit(), flags);
        }
    }
}

/// <summary>One variable. Its flags are of the values that stand once repeated times are counted once.</summary>
internal sealed record VariableSummary(int Count, double Min, double Max, double Mean, string Unit, FlagCounts Flags);

internal sealed record FlagCounts(int Pass, int Suspect, int Fail);

internal sealed record FlaggedValue(string Time, string Variable, double Value, QualityFlag Flag, string Test);
