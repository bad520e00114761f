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
    private const int DecimalsOfMean = 6;

    /// <param name="file">A file with at least one row.</param>
    /// <param name="quality">The thresholds of quality control.</param>
    /// <param name="names">The name of each variable.</param>
    public static FileSummary Summarise(FeedFile file, QualitySettings quality, string[] names)
    {
        var rows = file.Observations;
        var stations = SeriesByStation(file);
        var variables = new Dictionary<string, VariableSummary>();
        var flagged = new List<FlaggedValue>();
        foreach (var variable in SeaVariables.All)
        {
            var values = rows.Select(row => row.Values[(int)variable]).Where(value => !double.IsNaN(value)).ToArray();
            if (values.Length == 0)
            {
                continue;
            }

            var name = names[(int)variable];
            var judged = Judge(stations, quality, variable);
            variables[name] = Summarise(values, variable.Unit(), judged);
            flagged.AddRange(FlaggedAmong(judged, name));
        }

        return new FileSummary(
            rows.Count,
            RepeatedTimes: rows.Count - stations.Sum(series => series.Count),
            IsoTime.Format(rows.Min(row => row.Time)),
            IsoTime.Format(rows.Max(row => row.Time)),
            TimeOfHighestSea(rows),
            variables,
            MostTelling(flagged)
        );
    }

    private static List<List<Observation>> SeriesByStation(FeedFile file)
    {
        string StationOf(int row) => file.Stations.Count > 0 ? file.Stations[row] : "";
        var stations = file.Observations.Index().GroupBy(row => StationOf(row.Index), row => row.Item);
        return [.. stations.Select(Observation.SortAndMerge)];
    }

    private static List<JudgedValue> Judge(
        List<List<Observation>> stations,
        QualitySettings quality,
        SeaVariable variable
    )
    {
        var judged = new List<JudgedValue>();
        foreach (var series in stations)
        {
            for (var index = 0; index < series.Count; index++)
            {
                var row = series[index];
                var judgement = quality.JudgeInSeries(series, index, variable);
                judged.Add(new JudgedValue(row.Time, row.Values[(int)variable], judgement));
            }
        }

        return judged;
    }

    private static VariableSummary Summarise(double[] values, string unit, List<JudgedValue> judged)
    {
        int Count(QualityFlag flag) => judged.Count(value => value.Judgement.Flag == flag);
        var flags = new FlagCounts(Count(QualityFlag.Pass), Count(QualityFlag.Suspect), Count(QualityFlag.Fail));

        // Dividing first keeps a sum of damaged, huge values finite.
        var mean = Math.Round(values.Sum(value => value / values.Length), DecimalsOfMean);
        return new VariableSummary(values.Length, values.Min(), values.Max(), mean, unit, flags);
    }

    private static IEnumerable<FlaggedValue> FlaggedAmong(List<JudgedValue> judged, string variable)
    {
        foreach (var (time, value, judgement) in judged)
        {
            if (judgement.Test is { } test)
            {
                yield return new FlaggedValue(IsoTime.Format(time), variable, value, judgement.Flag, test);
            }
        }
    }

    // A provider's own rejections come last: they are many, and no news.
    private static FlaggedValue[] MostTelling(List<FlaggedValue> flagged) =>
        [
            .. flagged
                .OrderBy(value => value.Test == QualityControl.ProviderTest)
                .ThenByDescending(value => value.Flag)
                .Take(MostFlagged),
        ];

    private static string? TimeOfHighestSea(IReadOnlyList<Observation> rows)
    {
        static double Hs(Observation row) => row.Values[(int)SeaVariable.Hs];
        var peak = rows.Where(row => !double.IsNaN(Hs(row))).MaxBy(Hs);
        return peak is null ? null : IsoTime.Format(peak.Time);
    }

    private readonly record struct JudgedValue(long Time, double Value, Judgement Judgement);
}

/// <summary>One variable. Its flags are of the values that stand once repeated times are counted once.</summary>
internal sealed record VariableSummary(int Count, double Min, double Max, double Mean, string Unit, FlagCounts Flags);

internal sealed record FlagCounts(int Pass, int Suspect, int Fail);

internal sealed record FlaggedValue(string Time, string Variable, double Value, QualityFlag Flag, string Test);
