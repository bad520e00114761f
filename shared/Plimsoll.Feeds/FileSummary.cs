using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Quality;

namespace Plimsoll.Feeds;

/// <summary>What a file of sea states holds. Counts cover every value that is not marked as missing, before quality control and with repeated times kept.</summary>
/// <param name="Rows">How many rows it has.</param>
/// <param name="RepeatedTimes">How many repeat an earlier row's station and time.</param>
/// <param name="First">Its first time.</param>
/// <param name="Last">Its last.</param>
/// <param name="HsMaxAt">The time of the first row with its highest sea.</param>
/// <param name="Variables">Each variable that it has.</param>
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

    /// <param name="file">The file.</param>
    /// <param name="quality">The tests.</param>
    /// <param name="names">The name of each variable.</param>
    public static FileSummary Of(FeedFile file, QualitySettings quality, string[] names)
    {
        var rows = file.Observations;
        var stations = rows.Index()
            .GroupBy(row => file.Stations.Count > 0 ? file.Stations[row.Index] : "", row => row.Item)
            .Select(Observation.InOrder)
            .ToList();
        var variables = new Dictionary<string, VariableSummary>();
        var flagged = new List<FlaggedValue>();
        foreach (var variable in SeaVariables.All)
        {
            var values = rows.Select(row => row.Values[(int)variable]).Where(value => !double.IsNaN(value)).ToArray();
            if (values.Length > 0)
            {
                var judged = stations
                    .SelectMany(series =>
                        series.Select((row, at) => (Row: row, Judgement: quality.Among(series, at, variable)))
                    )
                    .ToList();
                int Count(QualityFlag flag) => judged.Count(value => value.Judgement.Flag == flag);
                var counts = new FlagCounts(
                    Count(QualityFlag.Pass),
                    Count(QualityFlag.Suspect),
                    Count(QualityFlag.Fail)
                );
                variables[names[(int)variable]] = new VariableSummary(
                    values.Length,
                    values.Min(),
                    values.Max(),
                    Math.Round(values.Sum(value => value / values.Length), 6),
                    variable.Unit(),
                    counts
                );
                flagged.AddRange(
                    judged
                        .Where(value => value.Judgement.Test is not null)
                        .Select(value => new FlaggedValue(
                            IsoTime.Format(value.Row.Time),
                            names[(int)variable],
                            value.Row.Values[(int)variable],
                            value.Judgement.Flag,
                            value.Judgement.Test!
                        ))
                );
            }
        }

        // A provider's own rejections are many, and no news.
        return new FileSummary(
            rows.Count,
            rows.Count - stations.Sum(series => series.Count),
            IsoTime.Format(rows.Min(row => row.Time)),
            IsoTime.Format(rows.Max(row => row.Time)),
            rows.Where(row => !double.IsNaN(row.Values[(int)SeaVariable.Hs]))
                .MaxBy(row => row.Values[(int)SeaVariable.Hs])
                is { } peak
                ? IsoTime.Format(peak.Time)
                : null,
            variables,
            [
                .. flagged
                    .OrderBy(value => value.Test == "provider")
                    .ThenByDescending(value => value.Flag)
                    .Take(MostFlagged),
            ]
        );
    }
}

/// <summary>One variable. Its flags are of the values that stand once repeated times are counted once.</summary>
internal sealed record VariableSummary(int Count, double Min, double Max, double Mean, string Unit, FlagCounts Flags);

internal sealed record FlagCounts(int Pass, int Suspect, int Fail);

internal sealed record FlaggedValue(string Time, string Variable, double Value, QualityFlag Flag, string Test);
