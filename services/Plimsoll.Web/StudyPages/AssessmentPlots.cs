using Plimsoll.Models.Life;
using Plimsoll.Studies.Assessments;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>The plots of an assessment.</summary>
internal static class AssessmentPlots
{
    private const string YearAxis = "Year of service";
    private const string ChanceAxis = "Chance of failure in the year";

    // Years far safer than the worst would squeeze the rest of a plot.
    private const double DeepestShare = 1e-4;

    public static Plot Shares(string title, RiskPart[] parts)
    {
        object[] names = [.. parts.Select(part => part.Name)];
        var bars = new Trace(
            null,
            Mark.Bars,
            "year",
            names,
            [.. parts.Select(part => Math.Round(100 * part.Share, 1))]
        );
        return new Plot(title, "", "Share of the risk (%)", [bars]);
    }

    public static Plot Life(AssetAssessment asset)
    {
        var years = asset.Years;
        var floor = DeepestShare * years.Max(year => year.GivenSurvival.High);
        BandPoint BandOf(LifeYear year) =>
            new(
                year.Age,
                Math.Max(Math.Min(floor, year.GivenSurvival.Value), year.GivenSurvival.Low),
                year.GivenSurvival.High
            );

        Trace[] traces =
        [
            Trace.Between("95% interval", "year", Array.ConvertAll(years, BandOf)),
            Trace.Through(
                "given survival",
                Mark.Line,
                "year",
                years.Select(year => ((double)year.Age, year.GivenSurvival.Value))
            ),
            Trace.Through(
                "no credit for survival",
                Mark.Dashed,
                "wind",
                years.Select(year => ((double)year.Age, year.Unconditional.Value))
            ),
            .. TargetLine(asset.Target, years.Length),
        ];
        return new Plot("Year by year", YearAxis, ChanceAxis, traces, LogY: true) { ChanceY = true };
    }

    public static Plot Detail(DetailAssessment detail)
    {
        var years = detail.Years;
        var worst = years.Max(year => (year.CrackUninspected ?? year.Sn)!.Value.Value);
        var floor = DeepestShare * Math.Min(detail.Detail.Target ?? 1, worst);
        Trace[] Line(string name, Mark mark, string tone, Func<DetailYear, double?> valueOf)
        {
            var points = years
                .Where(year => valueOf(year) >= floor)
                .Select(year => (year.Age, valueOf(year)!.Value))
                .ToList();
            return points.Count > 0 ? [Trace.Through(name, mark, tone, points)] : [];
        }

        Trace[] traces =
        [
            .. Line("crack, inspected as planned", Mark.Line, "sea", year => year.Crack?.Value),
            .. Line("crack, no further inspection", Mark.Dashed, "sea", year => year.CrackUninspected?.Value),
            .. Line("S-N curve", Mark.Dashed, "wind", year => year.Sn?.Value),
            .. TargetLine(detail.Detail.Target, years.Length),
        ];
        return new Plot($"{detail.Detail.Name}, year by year", YearAxis, ChanceAxis, traces, LogY: true)
        {
            ChanceY = true,
        };
    }

    private static Trace[] TargetLine(double? target, int years) =>
        target is { } level ? [Trace.Through("target", Mark.Line, "now", [(1, level), (years, level)])] : [];
}
