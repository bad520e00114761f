using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.State;

namespace Plimsoll.Web.Api;

/// <summary>An asset's rows by column, thinned for a chart.</summary>
internal static class ChartSeries
{
    /// <summary>Each stretch of time is stood for by its riskiest row and its highest waves, wind and forecasts, so that no storm is thinned away.</summary>
    public static Dictionary<string, object> Of(SiteResults results, string asset, long from, long to, int points)
    {
        var stretch = Math.Max(results.Step, ((to - from) / points) + 1);
        var columns = results.Columns;
        var kept = new List<ResultRow>();
        var risk = columns.Names.Contains(Catalogue.PfNow.Column) ? Catalogue.PfNow.Column : Catalogue.GaidaiPf.Column;
        int[] highest =
            risk != Catalogue.PfNow.Column
                ? []
                :
                [
                    (int)SeaVariable.Hs,
                    (int)SeaVariable.WindSpeed,
                    .. results
                        .Site.Horizons.SelectMany(horizon => horizon.Figure.Columns)
                        .Select(name => columns[name]),
                ];
        var rows =
            stretch < 2 * Duration.Day
                ? results.Rows(asset, from, to)
                : results
                    .Days(asset, from, to)
                    .SelectMany(day => WorstOf(day, columns[risk], highest, from, to))
                    .Select(row => ResultRow.Of(columns, asset, row));
        foreach (var row in rows)
        {
            if (kept.Count > 0 && IsoTime.Floor(kept[^1].Start, stretch) == IsoTime.Floor(row.Start, stretch))
            {
                kept[^1] = Worse(kept[^1], row, risk, highest);
            }
            else
            {
                kept.Add(row);
            }
        }

        return ByColumn(results, kept, stretch);
    }

    /// <summary>Whole rows as they were published: about so many, evenly spread, and the one at a given time.</summary>
    public static Dictionary<string, object> Sampled(
        SiteResults results,
        string asset,
        long from,
        long to,
        int points,
        long kept
    )
    {
        var stretch = Math.Max(results.Step, (to - from) / points);
        return ByColumn(
            results,
            [
                .. results
                    .Rows(asset, from, to)
                    .DistinctBy(row => row.Time == kept ? long.MinValue : IsoTime.Floor(row.Start, stretch)),
            ],
            stretch
        );
    }

    // A gap gets a row of nulls, so that no line is drawn across it.
    private static Dictionary<string, object> ByColumn(SiteResults results, List<ResultRow> rows, long stretch)
    {
        var columns = results.Columns;
        var longest = Math.Max(3 * stretch, results.Columns == results.Site.Columns ? results.Site.StaleAfter : 0);
        List<ResultRow> all =
        [
            .. rows.SelectMany(
                (row, i) =>
                    i > 0 && row.Start - rows[i - 1].Start > longest
                        ?
                        [
                            new ResultRow(
                                columns,
                                row.Asset,
                                0,
                                rows[i - 1].Time + results.Step,
                                RowStatus.Parse("gap"),
                                columns.Unknown()
                            ),
                            row,
                        ]
                        : (ResultRow[])[row]
            ),
        ];
        var series = new Dictionary<string, object>
        {
            ["time"] = all.Select(row => IsoTime.Format(row.Time)),
            ["status"] = all.Select(row => row.Status),
        };
        foreach (var (column, name) in columns.Names.Index())
        {
            series[name] = all.Select(row => Published.Number(row.Values[column], columns, column));
        }

        return series;
    }

    // A day is reduced by column, so that decades are not read row by row.
    private static SeriesRow[] WorstOf(DayBlock.Reader day, int risk, int[] highest, long from, long to)
    {
        var (first, end) = day.Between(from, to);
        if (first == end)
        {
            return [];
        }

        var worst = first;
        var risks = day.Column(risk);
        for (var i = first; i < end && !risks.IsEmpty; i++)
        {
            worst = risks[i].CompareTo(risks[worst]) > 0 ? i : worst;
        }

        var row = day.Row(worst);
        foreach (var column in highest.Where(column => !day.Column(column).IsEmpty))
        {
            foreach (var value in day.Column(column)[first..end])
            {
                row.Values[column] = double.MaxNumber(row.Values[column], value);
            }
        }

        return [row];
    }

    private static ResultRow Worse(ResultRow first, ResultRow second, string risk, int[] highest)
    {
        // NaN orders below every number, so any known risk is preferred.
        var worse = second[risk].CompareTo(first[risk]) > 0 ? second : first;
        foreach (var column in highest)
        {
            worse.Values[column] = double.MaxNumber(first.Values[column], second.Values[column]);
        }

        return worse;
    }
}
