using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Statistics;
using Plimsoll.Studies.Assessments;

namespace Plimsoll.Commands;

/// <summary>What 'assess --json' prints. Probabilities have the names of the columns of risk.csv.</summary>
internal static class AssessmentJson
{
    public static object Of(Site site, List<AssetAssessment> assets) =>
        new { Site = site.Name, Assets = assets.ToDictionary(asset => asset.Name, asset => FieldsOf(asset, site)) };

    private static Dictionary<string, object?> FieldsOf(AssetAssessment asset, Site site)
    {
        var fields = new Dictionary<string, object?>();
        Add(fields, Catalogue.PfYear.Column, asset.Year.Estimate);
        Add(fields, Catalogue.PfYearCounted.Column, asset.Counted);
        if (asset.Period is { } period)
        {
            Add(fields, "pf_period", period.Estimate.Predicted);
            Add(fields, "pf_period_counted", period.Estimate.Counted);
        }

        if (asset.Verdict is { } verdict)
        {
            fields["target"] = asset.Target;
            fields["verdict"] = verdict.ToString().ToLowerInvariant();
        }

        var remarks = asset.Year.Remarks.Select(remark => remark.WithSiteNames(site.Names));
        fields["status"] = asset.Year.Remarks.Length == 0 ? "ok" : string.Join(' ', remarks);
        fields["notes"] = asset.Notes;
        fields["observed_years"] = asset.ObservedYears;
        fields["limit_states"] = ByName(asset.LimitStates);
        fields["sector_variable"] = asset.SectorVariable;
        fields["sectors"] = ByName(asset.Sectors);
        fields["months"] = ByName(asset.Months);
        return fields;
    }

    private static Dictionary<string, Dictionary<string, object?>> ByName(RiskPart[] parts) =>
        parts.ToDictionary(part => part.Name, FieldsOf);

    private static Dictionary<string, object?> FieldsOf(RiskPart part)
    {
        var fields = new Dictionary<string, object?>();
        Add(fields, Catalogue.PfYear.Column, part.Estimate.Predicted);
        Add(fields, Catalogue.PfYearCounted.Column, part.Estimate.Counted);
        fields["share"] = part.Share;
        return fields;
    }

    private static void Add(Dictionary<string, object?> fields, string name, Estimate? estimate)
    {
        fields[name] = estimate?.Value;
        fields[name + FigureDefinition.LowEnding] = estimate?.Low;
        fields[name + FigureDefinition.HighEnding] = estimate?.High;
    }
}
