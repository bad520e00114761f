using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Studies.Assessments;

namespace Plimsoll.Commands;

/// <summary>What 'assess --json' prints of a detail. Figures have the names of the columns of risk.csv.</summary>
internal static class DetailJson
{
    public static Dictionary<string, object?> FieldsOf(DetailAssessment detail)
    {
        var fields = FiguresOf(detail.Present ?? new DetailYear(Age: 0), detail);
        fields["status"] = detail.Remarks.Length == 0 ? "ok" : string.Join(' ', detail.Remarks.AsEnumerable());
        fields["coverage"] = detail.Coverage;
        if (detail.Verdict is { } verdict)
        {
            fields["target"] = detail.Detail.Target;
            fields["verdict"] = verdict.Word();
        }

        if (detail.Detail.Crack is not null)
        {
            fields[DetailFigures.CrackDepth.Column] = detail.CrackDepth;
        }

        if (detail.Detail.HasDueDate)
        {
            fields["inspection_due"] = detail.Due is { } due ? IsoTime.Format(due) : null;
            fields["plan"] = detail.Plan.Select(inspection => new
            {
                Time = IsoTime.Format(inspection.Time),
                detail.Detail.Method,
                inspection.MeetsTarget,
            });
        }

        fields["years"] = detail.Years.Select(year => FieldsOf(year, detail));
        return fields;
    }

    private static Dictionary<string, object?> FieldsOf(DetailYear year, DetailAssessment detail)
    {
        var fields = new Dictionary<string, object?>([new("age", year.Age), .. FiguresOf(year, detail)]);
        if (detail.Detail.Crack is not null)
        {
            fields["fatigue_crack_pf_year_uninspected"] = year.CrackUninspected?.Value;
            fields["fatigue_crack_pf"] = year.CrackSinceNew?.Value;
        }

        return fields;
    }

    private static Dictionary<string, object?> FiguresOf(DetailYear year, DetailAssessment detail)
    {
        var fields = new Dictionary<string, object?>();
        if (detail.Detail.Sn is not null)
        {
            fields[DetailFigures.Damage.Column] = year.Damage;
            AssessmentJson.Add(fields, DetailFigures.Pf.Column, year.SnSinceNew);
            AssessmentJson.Add(fields, DetailFigures.PfYear.Column, year.Sn);
        }

        if (detail.Detail.Crack is not null)
        {
            AssessmentJson.Add(fields, DetailFigures.CrackPfYear.Column, year.Crack);
        }

        return fields;
    }
}
