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
    // Rows further apart than this many buckets have a gap between them.
    private const int BucketsInAGap = 3;

    // From this length of a bucket on, whole days are reduced first, so that decades are not read row by row.
    private const long ShortestBucketOfDays = 2 * Duration.Day;

    private static readonly RowStatus GapStatus = RowStatus.Parse("gap");

    /// <summary>
    /// Each bucket of time is stood for by its riskiest row, with its highest waves, wind and forecasts, so that no
    /// storm is thinned away.
    /// </summary>
    public static Dictionary<string, object> Worst(SiteResults results, string asset, long from, long to, int points)
    {
        var bucket = Math.Max(results.Step, ((to - from) / points) + 1);
        var thinning = Thinning.For(results);
        var rows = results.Rows(asset, from, to);
        if (bucket >= ShortestBucketOfDays)
        {
            rows = WorstOfEachDay(results, asset, thinning, from, to);
        }

        var kept = new List<ResultRow>();
        foreach (var row in rows)
        {
            var sharesBucket =
                kept.Count > 0 && IsoTime.Floor(kept[^1].Start, bucket) == IsoTime.Floor(row.Start, bucket);
            if (sharesBucket)
            {
                kept[^1] = thinning.Worse(kept[^1], row);
            }
            else
            {
                kept.Add(row);
            }
        }

        return ByColumn(results, kept, bucket);
    }

    /// <summary>
    /// Whole rows as they were published: about so many, evenly spread, and the one at the time of a peak.
    /// </summary>
    public static Dictionary<string, object> Sampled(
        SiteResults results,
        string asset,
        long from,
        long to,
        int points,
        long peak
    )
    {
        const long BucketOfThePeak = long.MinValue;
        var bucket = Math.Max(results.Step, (to - from) / points);
        var rows = results
            .Rows(asset, from, to)
            .DistinctBy(row => row.Time == peak ? BucketOfThePeak : IsoTime.Floor(row.Start, bucket));
        return ByColumn(results, [.. rows], bucket);
    }

    private static IEnumerable<ResultRow> WorstOfEachDay(
        SiteResults results,
        string asset,
        Thinning thinning,
        long from,
        long to
    )
    {
        foreach (var day in results.Days(asset, from, to))
        {
            var (first, end) = day.Between(from, to);
            if (first < end)
            {
                yield return ResultRow.From(results.Columns, asset, thinning.WorstOf(day, first, end));
            }
        }
    }

    private static Dictionary<string, object> ByColumn(SiteResults results, List<ResultRow> rows, long bucket)
    {
        var columns = results.Columns;
        var drawn = WithGaps(results, rows, bucket);
        var series = new Dictionary<string, object>
        {
            ["time"] = drawn.Select(row => IsoTime.Format(row.Time)),
            ["status"] = drawn.Select(row => row.Status),
        };
        foreach (var (column, name) in columns.Names.Index())
        {
            series[name] = drawn.Select(row => PublishedNumbers.Number(row.Values[column], columns, column));
        }

        return series;
    }

    // A gap gets a row of nulls, so that no line is drawn across it.
    private static List<ResultRow> WithGaps(SiteResults results, List<ResultRow> rows, long bucket)
    {
        var columns = results.Columns;
        var isOfSeaState = columns == results.Site.Columns;
        var longestWithoutGap = Math.Max(BucketsInAGap * bucket, isOfSeaState ? results.Site.StaleAfter : 0);
        var drawn = new List<ResultRow>();
        foreach (var row in rows)
        {
            if (drawn.Count > 0 && row.Start - drawn[^1].Start > longestWithoutGap)
            {
                var gapTime = drawn[^1].Time + results.Step;
                drawn.Add(new ResultRow(columns, row.Asset, Start: 0, gapTime, GapStatus, columns.Unknown()));
            }

            drawn.Add(row);
        }

        return drawn;
    }

    /// <summary>How several rows become one. NaN orders below every number, so any known risk is preferred.</summary>
    /// <param name="RiskColumn">The column by which a row is chosen.</param>
    /// <param name="PeakColumns">The columns that take their highest value in any of the rows.</param>
    private sealed record Thinning(int RiskColumn, int[] PeakColumns)
    {
        public static Thinning For(SiteResults results)
        {
            var columns = results.Columns;
            if (!columns.Names.Contains(Catalogue.PfNow.Column))
            {
                return new Thinning(columns[Catalogue.GaidaiPf.Column], []);
            }

            var forecasts = results.Site.Horizons.SelectMany(horizon => horizon.Figure.Columns);
            int[] peaks = [(int)SeaVariable.Hs, (int)SeaVariable.WindSpeed, .. forecasts.Select(name => columns[name])];
            return new Thinning(columns[Catalogue.PfNow.Column], peaks);
        }

        public ResultRow Worse(ResultRow first, ResultRow second)
        {
            var worse = second.Values[RiskColumn].CompareTo(first.Values[RiskColumn]) > 0 ? second : first;
            foreach (var column in PeakColumns)
            {
                worse.Values[column] = double.MaxNumber(first.Values[column], second.Values[column]);
            }

            return worse;
        }

        public SeriesRow WorstOf(DayBlock.Reader day, int first, int end)
        {
            var risks = day.Column(RiskColumn);
            var worst = first;
            for (var i = first; i < end && !risks.IsEmpty; i++)
            {
                if (risks[i].CompareTo(risks[worst]) > 0)
                {
                    worst = i;
                }
            }

            var row = day.Row(worst);
            foreach (var column in PeakColumns.Where(column => !day.Column(column).IsEmpty))
            {
                foreach (var value in day.Column(column)[first..end])
                {
                    row.Values[column] = double.MaxNumber(row.Values[column], value);
                }
            }

            return row;
        }
    }
}
