using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.Life;
using Plimsoll.Statistics;
using Plimsoll.Studies.Assessments;

namespace Plimsoll.Commands;

/// <summary>What 'assess --json' prints. Probabilities have the names of the columns of risk.csv.</summary>
internal static class AssessmentJson
{
    private const string UncreditedColumn = "pf_year_no_credit";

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
            fields["verdict"] = verdict.Word();
        }

        var remarks = asset.Year.Remarks.Select(remark => remark.WithSiteNames(site.Names));
        fields["status"] = asset.Year.Remarks.Length == 0 ? "ok" : string.Join(' ', remarks);
        fields["notes"] = asset.Notes;
        fields["observed_years"] = asset.ObservedYears;
        fields["limit_states"] = ByName(asset.LimitStates);
        fields["sector_variable"] = asset.SectorVariable;
        fields["sectors"] = ByName(asset.Sectors);
        fields["months"] = ByName(asset.Months);
        fields["return_levels"] = asset.ReturnLevels.ToDictionary(
            each => (each.IsMaximum ? "" : "lowest_") + site.NameOf(each.Variable),
            each => each.Levels
        );
        AddLife(fields, asset);
        return fields;
    }

    private static void AddLife(Dictionary<string, object?> fields, AssetAssessment asset)
    {
        if (asset.Age is not null)
        {
            fields["time"] = IsoTime.Format(asset.Time);
            fields["age"] = asset.Age;
        }

        if (asset.Uncredited is not null)
        {
            Add(fields, UncreditedColumn, asset.Uncredited);
        }

        if (asset.Years.Length > 0)
        {
            fields["years"] = asset.Years.Select(FieldsOf);
        }

        if (asset.Details.Length > 0)
        {
            fields["details"] = asset.Details.ToDictionary(detail => detail.Detail.Name, DetailJson.FieldsOf);
        }
    }

    private static Dictionary<string, object?> FieldsOf(LifeYear year)
    {
        var fields = new Dictionary<string, object?> { ["age"] = year.Age };
        Add(fields, Catalogue.PfYear.Column, year.GivenSurvival);
        Add(fields, UncreditedColumn, year.Unconditional);
        Add(fields, "pf_since_new", year.SinceNew);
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

    public static void Add(Dictionary<string, object?> fields, string name, Estimate? estimate)
    {
        fields[name] = estimate?.Value;
        fields[name + FigureDefinition.LowEnding] = estimate?.Low;
        fields[name + FigureDefinition.HighEnding] = estimate?.High;
    }
}
