using Plimsoll.Reliability.Studies;
using Plimsoll.Studies.Sensitivities;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>Sensitivity indices as a page, and the table that the page shares with the terminal.</summary>
internal static class SensitivityPage
{
    private const int MostPlotted = 15;
    private const int PlottedDecimals = 4;

    public static IEnumerable<string> Render(SensitivityResult result, PageSubject subject)
    {
        var section = new Section(
            "Which variables matter",
            "These describe the output's whole range. What drives a rare failure can differ: 'reliability' gives that.",
            [IndexPlot([.. result.Variables.Take(MostPlotted)])],
            IndexTable(result)
        );
        return Page.Render("Sensitivity", subject, result.Warnings, [section]);
    }

    public static string[][] IndexTable(SensitivityResult result)
    {
        string[] heading = ["variable", "Sobol first", "Sobol total", "within (95%)", "Borgonovo"];
        return [heading, .. result.Variables.Select(IndexRow)];
    }

    private static string[] IndexRow(VariableSensitivity variable)
    {
        var (name, indices) = variable;
        return [name, $"{indices.First:F3}", $"{indices.Total:F3}", $"{indices.Error:F3}", $"{indices.Delta:F3}"];
    }

    private static Plot IndexPlot(VariableSensitivity[] variables)
    {
        Trace[] traces =
        [
            Bars("Sobol first", "sea", variables, indices => indices.First),
            Bars("Sobol total", "year", variables, indices => indices.Total),
            Bars("Borgonovo", "now", variables, indices => indices.Delta),
        ];
        return new Plot("Indices", XTitle: "", YTitle: "Index", traces);
    }

    private static Trace Bars(
        string name,
        string tone,
        VariableSensitivity[] variables,
        Func<Sensitivity, double> index
    )
    {
        object[] labels = [.. variables.Select(variable => variable.Name)];
        double[] heights = [.. variables.Select(variable => Math.Round(index(variable.Indices), PlottedDecimals))];
        return new Trace(name, Mark.Bars, tone, labels, heights);
    }
}
