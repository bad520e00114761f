using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Quality;

namespace Plimsoll.Commands;

/// <summary>What every command that reads sea states says of the variables that it needs.</summary>
internal static class DataWarnings
{
    // Whether most values fail is judged on about so many, spread evenly over the record.
    private const int ValuesJudged = 500;

    private const int MostUnitNotes = 3;

    public static IEnumerable<SeaVariable> NeededBy(Asset asset) =>
        asset
            .Variables.Union(asset.Gaidai?.Limits.Select(limit => limit.Channel) ?? [])
            .Union(asset.Details?.Motions.SelectMany(name => asset.Motions[name].Variables) ?? []);

    /// <summary>Files with the same columns get one warning between them.</summary>
    public static IEnumerable<string> OfAssumedUnits(IEnumerable<FeedFile> files, SeaVariable[] needed) =>
        files
            .DistinctBy(file => (file with { Name = "" }).NoteAssumedUnits(needed))
            .Select(file => file.NoteAssumedUnits(needed))
            .OfType<string>()
            .Take(MostUnitNotes);

    /// <param name="observations">A record in time order, each feed's times once.</param>
    /// <param name="needed">The variables to judge.</param>
    /// <param name="quality">The thresholds of quality control.</param>
    /// <param name="names">The name of each variable.</param>
    public static IEnumerable<string> OfFailures(
        List<Observation> observations,
        SeaVariable[] needed,
        QualitySettings quality,
        string[] names
    )
    {
        foreach (var feed in observations.GroupBy(observation => observation.Feed))
        {
            var series = feed.ToList();
            foreach (var variable in needed)
            {
                var rows = Enumerable
                    .Range(0, series.Count)
                    .Where(row => !double.IsNaN(series[row].Values[(int)variable]))
                    .ToList();
                var stride = (rows.Count / ValuesJudged) + 1;
                var judged = rows.Where((_, index) => index % stride == 0)
                    .Select(row => quality.JudgeInSeries(series, row, variable))
                    .ToList();
                var failed = judged.FindAll(judgement => judgement.Flag == QualityFlag.Fail);
                if (2 * failed.Count > judged.Count)
                {
                    var test = failed.CountBy(judgement => judgement.Test ?? "").MaxBy(count => count.Value).Key;
                    var ofFeed = feed.Key is null ? "" : $" of {feed.Key}";
                    yield return OfFailure(names[(int)variable] + ofFeed, (double)failed.Count / judged.Count, test);
                }
            }
        }
    }

    public static string OfFailure(string variable, double share, string? test)
    {
        var cause = test switch
        {
            null => "",
            QualityControl.ProviderTest => " by its provider's flags",
            _ => $" by the {test} test",
        };
        return $"{variable} mostly fails quality control: {100 * share:F0}% of its values{cause}, which are not used. "
            + "Check its column and its unit.";
    }
}
