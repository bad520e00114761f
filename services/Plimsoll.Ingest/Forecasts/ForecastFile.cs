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
    private static readonly string[] IssueTimeKeys =
    [
        "issuetime",
        "issued",
        "issue",
        "issuedat",
        "forecastreferencetime",
        "referencetime",
        "runtime",
        "inittime",
    ];

    private static readonly string[] ValidTimeKeys = ["validtime", "valid", "validat", "time"];

    private readonly Site site = site;
    private readonly string path = path;

    public override Message[] Read(Action<string> warn)
    {
        var issues = ReadRows(warn)
            .GroupBy(row => row.Issued, row => row.Forecast)
            .OrderBy(rows => rows.Key)
            .Select(rows => ForecastIssues.FromRows(site, rows.Key, rows))
            .OfType<WeatherForecast>()
            .ToList();
        if (issues.Count == 0)
        {
            warn(
                $"{path}: no row has a value that the assets can use for a time after its issue. "
                    + "Are issue_time and valid_time swapped?"
            );
        }

        return [.. issues.Chunk(ForecastIssues.InAMessage).Select(chunk => new WeatherForecasts(chunk))];
    }

    private List<ForecastRow> ReadRows(Action<string> warn)
    {
        var table = TextTable.Parse(path, TextFile.Read(path, DataFile.MaxBytes).Text);
        var sea = new SeaColumns(table, ColumnMap.None);
        var issueColumn = table.Find(IssueTimeKeys);
        var validColumn = table.Find(ValidTimeKeys);
        if (issueColumn < 0 || validColumn < 0 || !sea.HasVariables)
        {
            throw new BadInputException(
                $"{path}:{table.HeaderLine}: weather forecasts need the columns issue_time and valid_time, "
                    + $"and variables such as hs and wind_speed. The header is '{table.HeaderExcerpt()}'."
            );
        }

        var issueTimes = new TimeColumn(table, [issueColumn], ColumnMap.None);
        var validTimes = new TimeColumn(table, [validColumn], ColumnMap.None);
        var rows = new List<ForecastRow>();
        foreach (var row in table.SoundRows(sea.Damage))
        {
            if (issueTimes.Read(row, sea.Damage) is { } issued && validTimes.Read(row, sea.Damage) is { } valid)
            {
                rows.Add(new ForecastRow(issued, new Observation(valid, sea.ReadValues(row), Checked: false)));
            }
        }

        sea.CheckDecimalMarks();
        Report(sea, issueTimes.AssumedUtc || validTimes.AssumedUtc, warn);
        return rows;
    }

    private void Report(SeaColumns sea, bool assumedUtc, Action<string> warn)
    {
        foreach (var warning in sea.Notes.Concat(sea.Damage.Warnings(path)))
        {
            warn(warning);
        }

        if (assumedUtc)
        {
            warn($"{path}: its times name no zone, and are taken as UTC.");
        }
    }

    private readonly record struct ForecastRow(long Issued, Observation Forecast);
}
