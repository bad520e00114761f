using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.History;
using Plimsoll.Models.Life;
using Plimsoll.Models.Storms;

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
            var stormReports = new StormReports(site);
            var reports = assets
                .Select(each => stormReports.Describe(each.Asset, end, climates.For(each.Asset)))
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
}
