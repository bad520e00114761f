using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Models.Life;
using Plimsoll.Models.Storms;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.ModelFit;

/// <summary>Fits the storms of a site's climate, and works out each asset's annual figures under them.</summary>
internal sealed class SiteStorms(Site site, SeaHistory history)
{
    /// <summary>Reads what the fit needs. The fit itself needs no state, and can be made later.</summary>
    /// <param name="end">The end of the record.</param>
    /// <param name="bind">Gives an asset's structure with its metamodels; null if one is missing.</param>
    public Func<Message[]> PrepareFit(long end, Func<Asset, BoundStructure?> bind)
    {
        var record = SiteClimates.ReadHistory(site, history, end);
        var assets = site
            .Assets.Where(asset => asset.Structure.LimitStates.Count > 0)
            .Select(asset => (Asset: asset, Bound: bind(asset)))
            .ToList();
        return () =>
        {
            var climates = new SiteClimates(site, record);
            var inputs = FitReports.DescribeInputs(site, record);
            var reports = assets
                .Select(each => Describe(each.Asset, end, climates.For(each.Asset)))
                .OfType<FitReport>();
            return
            [
                .. assets.Select(each => Solve(each.Asset, each.Bound, climates.For(each.Asset), end)),
                .. reports.DistinctBy(report => report.Model).Select(report => report with { Inputs = inputs }),
            ];
        };
    }

    private YearFit Solve(Asset asset, BoundStructure? bound, FittedStorms storms, long end)
    {
        var observedYears = storms.Climate?.Years ?? 0;
        if (storms.WhyNone is not null || bound is null)
        {
            var unknown = Figure.Unknown(storms.WhyNone ?? Reason.NoModel);
            return new YearFit(asset.Name, asset.Fingerprint, unknown, Counted: null, observedYears);
        }

        var years = new AgedYears(asset.Ageing, bound.Structure, storms.Climate, site.Step);
        var (year, counted) = PresentYear.Solve(years, end);
        return new YearFit(asset.Name, asset.Fingerprint, year, counted, observedYears)
        {
            RateByAge = asset.Resilience is { } resilience
                ? PresentYear.RateOverLife(years, end, resilience.Policy.Budget)
                : null,
        };
    }

    /// <returns>Null if no fit was tried.</returns>
    private FitReport? Describe(Asset asset, long end, FittedStorms storms)
    {
        var name = FitReport.NameForStorms(asset.Variables.Select(site.NameOf));
        if (storms.Climate is not { } climate)
        {
            return storms.Failure is null
                ? null
                : new FitReport(name, end, storms.Days, [], [$"the peaks could not be fitted: {storms.Failure}"], []);
        }

        var rate = climate.Episodes.Sum(episode => episode.Rate);
        List<string> parts = [$"{rate:F0} weather episodes a year"];
        var numbers = new Dictionary<string, double> { ["storm_rate"] = rate };
        foreach (var driver in climate.Drivers)
        {
            var tail = driver.Tail.Summary;
            parts.Add(
                $"{NameOf(driver)}: Pareto tail from {driver.Sign * tail.Threshold:G4}, scale {tail.Scale:G3}, "
                    + $"shape {tail.Shape:F2} ± {tail.ShapeSd:F2}"
            );
            numbers[$"storm_threshold_{KeyOf(driver)}"] = tail.Threshold;
            numbers[$"storm_scale_{KeyOf(driver)}"] = tail.Scale;
            numbers[$"storm_shape_{KeyOf(driver)}"] = tail.Shape;
        }

        // The keys are fields in InfluxDB, so a pair keeps the order of the names under which it is stored.
        var ordered = climate
            .Drivers.OrderBy(driver => -driver.Sign)
            .ThenBy(driver => SeaVariables.Name(driver.Variable), StringComparer.Ordinal)
            .ToArray();
        foreach (var (index, first) in ordered.Index())
        {
            foreach (var second in ordered[(index + 1)..])
            {
                var tau = Ranks.KendallTau(first.Peaks, second.Peaks);
                parts.Add($"{NameOf(first)} and {NameOf(second)}: as observed, tau {tau:F2}");
                numbers[$"storm_tau_{KeyOf(first)}_{KeyOf(second)}"] = tau;
                numbers[$"storm_upper_tail_{KeyOf(first)}_{KeyOf(second)}"] = SharedHighest(first, second);
            }
        }

        return new FitReport(name, end, storms.Days, [.. parts], Failures: [], numbers);
    }

    // The share of the highest tenth of one peak's episodes that are in the highest tenth of the other's.
    private static double SharedHighest(StormDriver first, StormDriver second)
    {
        var tenth = first.Peaks.Length / 10;
        int[] HighestOf(StormDriver driver) => Ranks.Sort(driver.Peaks).Order[^tenth..];
        return (double)HighestOf(first).Intersect(HighestOf(second)).Count() / Math.Max(1, tenth);
    }

    private string NameOf(StormDriver driver) =>
        $"{(driver.Sign > 0 ? "highest" : "lowest")} {site.NameOf(driver.Variable)}";

    private string KeyOf(StormDriver driver) => NameOf(driver).Replace(' ', '_');
}
