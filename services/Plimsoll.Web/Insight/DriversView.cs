using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Methods;
using Plimsoll.Studies.Insight;

namespace Plimsoll.Web.Insight;

/// <summary>What drives an asset's pf_now in one row. It explains the published figure without replacing it.</summary>
/// <param name="Time">The row's time.</param>
/// <param name="WhyUnknown">Why nothing can be said, in the words of a status; or null.</param>
/// <param name="Level">The probability that the critical values are for.</param>
/// <param name="Above">Whether pf_now is above that level.</param>
/// <param name="Ways">The limit states, the likeliest to fail first.</param>
/// <param name="Sea">The sea-state variables, the nearest to its critical value first.</param>
/// <param name="ImportanceFactors">The importance factors of the asset's own variables, the largest first.</param>
internal sealed record DriversView(
    string? Time,
    [property: JsonPropertyName("lack")] Remark? WhyUnknown,
    double Level,
    bool Above,
    WayToFail[] Ways,
    SeaDriver[] Sea,
    [property: JsonPropertyName("doubts")] ImportanceFactor[] ImportanceFactors
)
{
    // The level for an asset that has no alert on pf_now.
    private const double UsualLevel = 0.01;

    private const int ProbabilityDigits = 6;

    public static DriversView Explain(SiteResults results, Asset asset, ResultRow? shown)
    {
        var site = results.Site;
        var level = LowestAlertLevel(site, asset) ?? UsualLevel;
        if (shown is not { } row)
        {
            return Unexplained(time: null, Reason.TooLittleData, level);
        }

        var time = IsoTime.Format(row.Time);
        var lineage = results.LineageOf(row);
        var sea = Array.ConvertAll(site.Names, name => name.Length > 0 ? row[name] : double.NaN);
        var models = Array.ConvertAll(asset.Responses, source => lineage.Response(asset.Name, source.Name)?.Model);
        if (WhyUnexplained(asset, lineage, sea, models) is { } reason)
        {
            return Unexplained(time, reason.WithSiteNames(site.Names), level);
        }

        var bound = asset.Bind(models.OfType<ResponseModel>(), EvidenceThen(asset, lineage))!;
        var structure = asset.Ageing.InStep(bound, row.Start);
        var study = new DriverStudy(site, asset, structure, sea, site.SeedOf(asset, SeedSource.Now, row.Start));
        var published = row[Catalogue.PfNow];
        var isAbove = published > level;
        var ways = study
            .WaysToFail(published)
            .Select(way => way with { Pf = PublishedNumbers.Rounded(way.Pf, ProbabilityDigits) })
            .OrderByDescending(way => way.Pf);
        return new DriversView(
            time,
            WhyUnknown: null,
            level,
            isAbove,
            [.. ways],
            study.SeaDrivers(level, isAbove),
            study.ImportanceFactors()
        );
    }

    private static DriversView Unexplained(string? time, Remark reason, double level) =>
        new(time, reason, level, Above: false, Ways: [], Sea: [], ImportanceFactors: []);

    private static double? LowestAlertLevel(Site site, Asset asset) =>
        site
            .Alerts.Where(rule => rule.Column == Catalogue.PfNow.Column && rule.Assets.Contains(asset.Name))
            .Where(rule => rule.Rising && rule.FireLevel > FailureProbability.Floor)
            .Min(rule => (double?)rule.FireLevel);

    private static Remark? WhyUnexplained(Asset asset, Lineage lineage, double[] sea, ResponseModel?[] models)
    {
        if (asset.Structure.LimitStates.Count == 0)
        {
            return Reason.NoLimitStates;
        }

        if (lineage.DefinitionOf(asset.Name)?.Text != asset.Text)
        {
            return Reason.Redefined;
        }

        var missing = Array.FindAll(asset.Variables, variable => double.IsNaN(sea[(int)variable]));
        if (missing.Length > 0)
        {
            return Reason.Missing.Naming(missing);
        }

        var unmodelled = asset.Responses.Where((_, i) => models[i] is null).Select(source => source.Name).ToList();
        return unmodelled.Count > 0 ? Reason.NoModel.Naming(unmodelled) : null;
    }

    /// <returns>
    /// True for each component that was known to have failed, and false for each that was known to work.
    /// </returns>
    private static Dictionary<string, bool> EvidenceThen(Asset asset, Lineage lineage)
    {
        var components = asset.Network?.Graph.Components.Select(component => component.Name).ToHashSet() ?? [];
        return lineage
            .RecordsOf(asset.Name)
            .OfType<Evidence>()
            .GroupBy(evidence => evidence.Component, (_, history) => history.Last())
            .Where(evidence => evidence.Failed is not null && components.Contains(evidence.Component))
            .ToDictionary(evidence => evidence.Component, evidence => evidence.Failed!.Value);
    }
}
