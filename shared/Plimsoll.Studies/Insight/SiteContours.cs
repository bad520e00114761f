using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Contours;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Insight;

/// <summary>One contour: its return period, and its points in the order of the variables.</summary>
internal sealed record ContourRing(double Years, double[][] Points);

/// <summary>The highest-density contours of a site's own record, as the API shows them.</summary>
/// <param name="Variables">The wave height, and a period or the wind speed.</param>
/// <param name="Until">The end of the record that they were fitted to.</param>
/// <param name="Days">The observed days of that record.</param>
/// <param name="WhyNoRings">Why there are none, in the words of a status; or null.</param>
/// <param name="Rings">The contours that the record is long enough for.</param>
internal sealed record SiteContours(
    string[] Variables,
    string Until,
    double Days,
    [property: JsonPropertyName("lack")] Remark? WhyNoRings,
    ContourRing[] Rings
)
{
    private const int EveryNthPoint = 3;
    private const int Decimals = 2;

    private static readonly double[] ReturnPeriods = [1, 10, 50];

    /// <param name="site">The site that the record is of.</param>
    /// <param name="record">Its history of the wave height and of one other variable.</param>
    /// <param name="end">The end of that history.</param>
    public static SiteContours Fit(Site site, SeaRecord record, long end)
    {
        var variables = record.Variables;
        var complete = record.Complete(variables);
        var coverage = new Coverage(complete.Times, site.Step);
        var names = Array.ConvertAll(variables, SeaVariables.Name);
        var contours = new SiteContours(
            names,
            IsoTime.Format(end),
            Math.Round(coverage.Days),
            record.WhyUnfitForAYear(variables, coverage),
            []
        );
        if (contours.WhyNoRings is not null)
        {
            return contours;
        }

        try
        {
            return contours with { Rings = FitRings(site, complete, coverage.Years) };
        }
        catch (FitException)
        {
            return contours with { WhyNoRings = Reason.FitFailed };
        }
    }

    private static ContourRing[] FitRings(Site site, SeaRecord complete, double recordYears)
    {
        var interval = complete.UsualInterval();
        var model = new SeaContour(complete.Variables, complete.Columns, interval);
        var seaStateLength = Math.Max(Duration.Hour, interval);

        // In calm seas a ring can reach periods that quality control would never let pass.
        var highest = site.Quality.Limits[(int)complete.Variables[1]].Range.Most;
        var rings = new List<ContourRing>();
        var longestPeriod = RecordedClimate.LongestExtrapolation * recordYears;
        foreach (var years in ReturnPeriods.Where(years => years <= longestPeriod))
        {
            var points = model
                .At(ContourMethod.Hdc, seaStateLength / (years * Duration.Year))
                .Points.Where((_, i) => i % EveryNthPoint == 0)
                .Select(point =>
                    new[] { Math.Round(point.X, Decimals), Math.Round(Math.Min(point.Y, highest), Decimals) }
                );
            rings.Add(new ContourRing(years, [.. points]));
        }

        return [.. rings];
    }
}
