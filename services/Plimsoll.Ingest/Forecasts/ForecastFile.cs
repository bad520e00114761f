using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Ingest.Forecasts;

/// <summary>A user's table of weather forecasts: a row for each time of issue and valid time.</summary>
internal sealed class ForecastFile(Site site, string path) : WatchedFile(site, path)
{
    private const int IssuesInAMessage = 64;

    private readonly Site site = site;
    private readonly string path = path;

    public override Message[] Read(Action<string> warn)
    {
        var table = TextTable.Parse(path, TextFile.Read(path, FeedFile.MaxBytes).Text);
        int[] columns =
        [
            table.Find(
                "issuetime",
                "issued",
                "issue",
                "issuedat",
                "forecastreferencetime",
                "referencetime",
                "runtime",
                "inittime"
            ),
            table.Find("validtime", "valid", "validat", "time"),
        ];
        var sea = new SeaTable(table, ColumnMap.None);
        if (columns.Contains(-1) || !sea.HasVariables)
        {
            throw new BadInputException(
                $"{path}:{table.HeaderLine}: weather forecasts need the columns issue_time and valid_time, and variables such as hs and wind_speed. The header is '{table.Header()}'."
            );
        }

        var issue = new TimeColumn(table, columns[..1], ColumnMap.None);
        var valid = new TimeColumn(table, columns[1..], ColumnMap.None);
        var rows = new List<(long Issued, Observation Row)>();
        foreach (var row in table.SoundRows(sea.Damage))
        {
            if (issue.Read(row, sea.Damage) is { } issued && valid.Read(row, sea.Damage) is { } time)
            {
                rows.Add((issued, new Observation(time, sea.Values(row), Checked: false)));
            }
        }

        sea.Confirm();
        var issues = rows.GroupBy(row => row.Issued, row => row.Row)
            .OrderBy(group => group.Key)
            .Select(group => Issues.Of(site, group.Key, group))
            .OfType<WeatherForecast>()
            .ToList();
        List<string> warnings = [.. sea.Notes, .. sea.Damage.Warnings(path)];
        warnings.AddRange(
            issue.AssumedUtc || valid.AssumedUtc ? [$"{path}: its times name no zone, and are taken as UTC."] : []
        );
        warnings.AddRange(
            issues.Count == 0
                ?
                [
                    $"{path}: no row has a value that the assets can use for a time after its issue. Are issue_time and valid_time swapped?",
                ]
                : []
        );
        warnings.ForEach(warn);
        return [.. issues.Chunk(IssuesInAMessage).Select(chunk => new WeatherForecasts(chunk))];
    }
}
