using Plimsoll.Studies.Extremes;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>Long-term extremes as a page, and the table that the page shares with the terminal.</summary>
internal static class ExtremesPage
{
    public static IEnumerable<string> Render(ExtremesResult result, PageSubject subject)
    {
        var section = new Section(
            result.Formula,
            string.Join(' ', result.Notes),
            [LevelPlot(result.Curve)],
            LevelTable(result)
        );
        return Page.Render("Long-term extremes", subject, result.Warnings, [section]);
    }

    public static string[][] LevelTable(ExtremesResult result)
    {
        string[] heading = ["years", "level", "95% interval"];
        return [heading, .. result.Levels.Select(LevelRow)];
    }

    private static string[] LevelRow(ResponseLevel period)
    {
        if (period.Level is not { } level)
        {
            return [$"{period.Years}", "unknown", ""];
        }

        return [$"{period.Years}", $"{level.Value:g4}", $"{level.Low:g4} to {level.High:g4}"];
    }

    private static Plot LevelPlot(ResponseLevel[] curve)
    {
        var band = Trace.Between(
            "95% interval",
            "year",
            [.. curve.Select(point => new BandPoint(point.Years, point.Level!.Low, point.Level.High))]
        );
        var line = Trace.Through("Level", Mark.Line, "year", curve.Select(point => (point.Years, point.Level!.Value)));
        return new Plot("Return levels", "Return period (years)", "Level", [band, line], LogX: true);
    }
}
