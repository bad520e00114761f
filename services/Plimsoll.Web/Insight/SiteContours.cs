using System.Collections.Concurrent;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Publish.Results;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Contours;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.Web.Insight;

/// <summary>One ring: its return period, and its points in the order of the variables.</summary>
internal sealed record Ring(double Years, double[][] Points);

/// <summary>A site's highest-density contours.</summary>
/// <param name="Variables">The wave height, and a period or the wind speed.</param>
/// <param name="Until">The end of the record that they were fitted to.</param>
/// <param name="Days">Its observed days.</param>
/// <param name="Lack">Why there are none, in the words of a status; or null.</param>
/// <param name="Rings">Those whose return period is at most four times the record.</param>
internal sealed record ContourView(string[] Variables, string Until, double Days, Remark? Lack, Ring[] Rings);

/// <summary>Fits contours to the sea states in the result store when they are asked for. A fit stands for 30 days, and uses nothing later than their start.</summary>
internal sealed class SiteContours
{
    private const long Stands = 30 * Duration.Day;
    private const int EveryNthPoint = 3;

    private static readonly SeaVariable[] Candidates =
    [
        SeaVariable.Hs,
        SeaVariable.Tp,
        SeaVariable.Tz,
        SeaVariable.WindSpeed,
    ];

    private readonly ConcurrentDictionary<string, (long End, SeaVariable Second, Lazy<ContourView> View)> newest =
        new();

    /// <summary>The contours of the variables that a row has.</summary>
    public ContourView At(SiteResults results, ResultRow row)
    {
        var end = IsoTime.Floor(row.Start, Stands);
        var second = Candidates[1..].FirstOrDefault(variable => !double.IsNaN(row[variable.Name()]), SeaVariable.Tp);
        var fresh = (
            end,
            second,
            new Lazy<ContourView>(() => Fit(results, row.Asset, second, end), LazyThreadSafetyMode.PublicationOnly)
        );
        return newest
            .AddOrUpdate(results.Site.Name, fresh, (_, kept) => (kept.End, kept.Second) == (end, second) ? kept : fresh)
            .View.Value;
    }

    private static ContourView Fit(SiteResults results, string asset, SeaVariable second, long end)
    {
        SeaVariable[] variables = [SeaVariable.Hs, second];
        var names = Array.ConvertAll(variables, SeaVariables.Name);
        var (starts, columns) = results.ColumnsOf(asset, names, end - SeaHistory.ClimateLength, end);
        columns[0].AsSpan().Replace(0, double.NaN);
        var record = new SeaRecord(variables, starts, columns);
        var complete = record.Complete(variables);
        var step = results.Site.Step;
        var coverage = new Coverage(complete.Times, step);
        var view = new ContourView(
            names,
            IsoTime.Format(end),
            Math.Round(coverage.Days),
            record.LackForAYear(variables, coverage),
            []
        );
        try
        {
            var model = view.Lack is null
                ? new SeaContour(variables, complete.Columns, complete.UsualInterval())
                : null;
            var length = Math.Max(Duration.Hour, complete.UsualInterval());

            // In calm seas the ring can reach periods that quality control would never let pass.
            var most = results.Site.Quality.Limits[(int)second].Range.Most;
            Ring RingOf(double years) =>
                new(
                    years,
                    [
                        .. model
                            .At(ContourMethod.Hdc, length / (years * Duration.Year))
                            .Points.Where((_, i) => i % EveryNthPoint == 0)
                            .Select(point =>
                                (double[])[Math.Round(point.X, 2), Math.Round(Math.Min(point.Y, most), 2)]
                            ),
                    ]
                );
            return model is null
                ? view
                : view with
                {
                    Rings = [.. ((double[])[1, 10, 50]).Where(years => years <= 4 * coverage.Years).Select(RingOf)],
                };
        }
        catch (FitException)
        {
            return view with { Lack = Reason.FitFailed };
        }
    }
}
