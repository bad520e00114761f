using Plimsoll.Contracts;
using Plimsoll.Feeds;
using Plimsoll.Publish.Results;

namespace Plimsoll.Publish.Api;

/// <summary>An asset's rows by column, thinned for a chart.</summary>
internal static class ChartSeries
{
    /// <summary>
    /// Each stretch of time is stood for by its riskiest row and its highest waves, wind and forecasts, so that no storm is thinned away.
    /// A gap gets a row of nulls, so that no line is drawn across it.
    /// </summary>
    public static Dictionary<string, object> Of(SiteResults results, string asset, long from, long to, int points)
    {
        var stretch = Math.Max(results.Step, ((to - from) / points) + 1);
        var (columns, kept) = (results.Columns, new List<ResultRow>());
        var risk = columns.Names.Contains(Figures.PfNow) ? Figures.PfNow : Figures.GaidaiPf;
        int[] highest = risk != Figures.PfNow ? [] : [(int)SeaVariable.Hs, (int)SeaVariable.WindSpeed, .. results.Site.Horizons.SelectMany(horizon => Figures.WithInterval(horizon.Figure)).Select(name => columns[name])];
        foreach (var row in results.Rows(asset, from, to))
        {
            if (kept.Count > 0 && IsoTime.Floor(kept[^1].Start, stretch) == IsoTime.Floor(row.Start, stretch))
            {
                kept[^1] = Worse(kept[^1], row, risk, highest);
                continue;
            }

            if (kept.Count > 0 && row.Start - kept[^1].Start > Math.Max(3 * stretch, risk == Figures.PfNow ? results.Site.StaleAfter : 0))
            {
                kept.Add(new ResultRow(columns, asset, 0, kept[^1].Time + results.Step, "gap", columns.Unknown()));
            }

            kept.Add(row);
        }

        var series = new Dictionary<string, object> { ["time"] = kept.Select(row => IsoTime.Format(row.Time)) };
        foreach (var (column, name) in columns.Names.Index())
        {
            series[name] = kept.Select(row => Published.Number(row.Values[column], columns, column));
        }

        return series;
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
