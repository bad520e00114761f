using Plimsoll.Statistics;
using Plimsoll.Studies.Assessments;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>An assessment as a page, and the tables that the page shares with the terminal.</summary>
internal static class AssessmentPage
{
    public static IEnumerable<string> Render(string site, IEnumerable<AssetAssessment> assets) =>
        Page.Render($"Assessment of {site}", warnings: [], assets.SelectMany(SectionsOf));

    /// <summary>An asset's result in a sentence or two.</summary>
    public static string Headline(AssetAssessment asset)
    {
        var verdict = asset.Verdict switch
        {
            Verdict.Meets => $" It meets the target of {Format(asset.Target!.Value)}.",
            Verdict.Fails => $" It fails the target of {Format(asset.Target!.Value)}.",
            Verdict.Undecided => $" Whether it meets the target of {Format(asset.Target!.Value)} is undecided.",
            _ => "",
        };
        if (asset.Year.Estimate is not { } year)
        {
            return $"The annual probability of failure of {asset.Name} is unknown.{verdict}";
        }

        var record = asset.ObservedYears > 0 ? $", from {asset.ObservedYears:F1} observed years" : "";
        return $"The annual probability of failure of {asset.Name} is {Format(year.Value)}{record}.{verdict}";
    }

    public static string[][] SummaryTable(AssetAssessment asset)
    {
        List<string[]> rows =
        [
            ["figure", "probability", "95% interval"],
        ];
        void Add(string name, Estimate? estimate)
        {
            if (estimate is { } known)
            {
                rows.Add([name, Format(known.Value), IntervalOf(known)]);
            }
        }

        Add("in a year", asset.Year.Estimate);
        Add("counted in the record", asset.Counted);
        Add($"from {asset.Period?.Name}", asset.Period?.Estimate.Predicted);
        return [.. rows];
    }

    public static string[][] PartTable(string kind, RiskPart[] parts) =>
        [
            [kind, "probability", "95% interval", "share", "counted"],
            .. parts.Select(PartRow),
        ];

    private static string[] PartRow(RiskPart part)
    {
        var (predicted, counted) = part.Estimate;
        return
        [
            part.Name,
            Format(predicted.Value),
            IntervalOf(predicted),
            $"{100 * part.Share:F0}%",
            counted is null ? "" : Format(counted.Value.Value),
        ];
    }

    private static string Format(double probability) =>
        probability is 0 or >= 0.001 ? $"{probability:g3}" : $"{probability:0.0e0}";

    private static string IntervalOf(Estimate estimate) => $"{Format(estimate.Low)} to {Format(estimate.High)}";

    private static IEnumerable<Section> SectionsOf(AssetAssessment asset)
    {
        var text = string.Join(' ', asset.Notes.Prepend(Headline(asset)));
        if (asset.Year.Estimate is null)
        {
            yield return new Section(asset.Name, text);
            yield break;
        }

        Plot[] bySector =
            asset.Sectors.Length > 0 ? [SharePlot($"By sector of {asset.SectorVariable}", asset.Sectors)] : [];
        yield return new Section(asset.Name, text, Table: SummaryTable(asset));
        yield return new Section(
            $"Where the risk of {asset.Name} comes from",
            Plots: [SharePlot("By month", asset.Months), .. bySector]
        );
        yield return new Section(
            $"{asset.Name}, by limit state",
            "The annual probability of each alone. One storm can fail several, so they may sum to more than the whole.",
            Table: PartTable("limit state", asset.LimitStates)
        );
        if (asset.Sectors.Length > 0)
        {
            yield return new Section(
                $"{asset.Name}, by sector",
                $"A storm belongs to the sector of {asset.SectorVariable} in its most dangerous step.",
                Table: PartTable("sector", asset.Sectors)
            );
        }

        yield return new Section(
            $"{asset.Name}, by month",
            "The probability of failure within each month alone.",
            Table: PartTable("month", asset.Months)
        );
    }

    private static Plot SharePlot(string title, RiskPart[] parts)
    {
        var bars = new Trace(
            null,
            Mark.Bars,
            "year",
            [.. parts.Select(part => part.Name)],
            [.. parts.Select(part => Math.Round(100 * part.Share, 1))]
        );
        return new Plot(title, "", "Share of the risk (%)", [bars]);
    }
}
