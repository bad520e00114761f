using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Commands.Inspecting;

/// <summary>Describes a file of sea states.</summary>
internal static class FeedDescription
{
    private const int MostFlaggedValues = 12;
    private const int LongestHeading = 60;
    private const int LongestStationList = 80;

    public static FileDescription Describe(FeedFile file, QualitySettings quality, string[] names)
    {
        var summary = FileSummary.Summarise(file, quality, names);
        var stations = file.Stations.Distinct().ToList();
        var span = $"{Phrases.Count(summary.Rows, "row")} from {summary.First} to {summary.Last}";
        if (stations.Count > 1)
        {
            span +=
                $", of {stations.Count} stations ({TextFile.Excerpt(string.Join(' ', stations), LongestStationList)})";
        }

        var heights = file.WindHeights.ToDictionary(stated => stated.Key.Name(), stated => stated.Value);
        return new FileDescription(
            [
                summary,
                new
                {
                    Stations = Math.Max(1, stations.Count),
                    StationIds = stations,
                    WindHeights = heights,
                },
            ],
            $"{span}\n{Phrases.Count(summary.RepeatedTimes, "repeated time")}",
            [VariableTable(file, summary, names), FlaggedTable(summary)],
            MappingTemplate.For(file, SeaVariables.Standard.Except(summary.Variables.Keys))
        )
        {
            Warnings = [.. DataWarnings.OfAssumedUnits([file], SeaVariables.All), .. WarningsOfFailures(summary)],
        };
    }

    /// <summary>The site's name for what a column was read as; null for a column that was not used.</summary>
    public static string? SiteName(string? readAs, string[] names) =>
        readAs is null ? null : SeaVariables.SiteName(readAs, names);

    private static IEnumerable<string> WarningsOfFailures(FileSummary summary)
    {
        foreach (var (name, variable) in summary.Variables)
        {
            var (pass, suspect, fail) = variable.Flags;
            if (fail > pass + suspect)
            {
                yield return DataWarnings.OfFailure(name, (double)fail / (pass + suspect + fail), test: null);
            }
        }
    }

    private static string[][] VariableTable(FeedFile file, FileSummary summary, string[] names)
    {
        var sourceHeading = file.Columns.Length > 0 ? "read from" : "";
        List<string[]> rows =
        [
            ["variable", "unit", "count", "min", "mean", "max", "suspect", "failed", sourceHeading],
        ];
        foreach (var (name, variable) in summary.Variables)
        {
            var used = Array.Find(file.Columns, column => SiteName(column.ReadAs, names) == name);
            var source = used is null
                ? ""
                : $"{TextFile.Excerpt(used.Column, LongestHeading)}, in {TextFile.Excerpt(used.Unit)}";
            source += used is { UnitAssumed: true } ? " (assumed)" : "";
            rows.Add([
                name,
                variable.Unit,
                $"{variable.Count}",
                $"{variable.Min:g6}",
                $"{variable.Mean:F2}",
                $"{variable.Max:g6}",
                $"{variable.Flags.Suspect}",
                $"{variable.Flags.Fail}",
                source,
            ]);
        }

        return [.. rows];
    }

    private static string[][] FlaggedTable(FileSummary summary)
    {
        List<string[]> rows =
        [
            ["flagged at", "variable", "value", "flag", "test"],
        ];
        foreach (var value in summary.Flagged.Take(MostFlaggedValues))
        {
            rows.Add([value.Time, value.Variable, $"{value.Value:g6}", $"{value.Flag}".ToLowerInvariant(), value.Test]);
        }

        return [.. rows];
    }
}
