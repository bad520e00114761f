using Plimsoll.Domain.Sea;
using Plimsoll.Studies.Fits;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>A fit's return levels by sector and by season, for its page and for the terminal.</summary>
internal static class BinnedLevelSections
{
    private const string SeparateFit =
        "These are fitted apart from the overall levels, and held at or below them. "
        + "With under ten storms there is only an upper bound.";

    public static IEnumerable<string[][]> Tables(FitResult result) =>
        [
            .. result.Levels.BySector.Select(levels => Table(levels, "by sector", bin => bin.Levels)),
            .. result.Levels.BySeason.Select(levels => Table(levels, "by season", bin => bin.Levels)),
        ];

    public static IEnumerable<Section> For(FitResult result)
    {
        foreach (var levels in result.Levels.BySector)
        {
            yield return new Section(
                $"{levels.Overall.Name} by sector",
                "The level that is passed within each sector. A storm that turns counts in every sector that it loads. "
                    + SeparateFit,
                [SectorPlot(levels, Array.IndexOf(result.Years, result.Years.Max()))],
                Table(levels, "by sector", bin => bin.Levels)
            );
            yield return new Section(
                $"{levels.Overall.Name} by sector, for design",
                $"A structure that just stands each sector's own level fails up to {levels.Bins.Length} times "
                    + "as often as the return period says. These levels split the rate equally among the sectors.",
                Table: Table(levels, "equal split", bin => bin.EqualSplit!)
            );
        }

        foreach (var levels in result.Levels.BySeason)
        {
            yield return new Section(
                $"{levels.Overall.Name} by season",
                "The level that is passed once in so many such seasons. "
                    + "A storm within two weeks of the dates counts in part. "
                    + SeparateFit,
                Table: Table(levels, "by season", bin => bin.Levels)
            );
        }
    }

    private static string[][] Table(BinnedLevels levels, string title, Func<BinLevels, BinLevel[]> levelsOf)
    {
        var unit = levels.Overall.Variable.Unit();
        string[] heading =
        [
            $"{levels.Overall.Name} ({unit}) {title}",
            $"storms over {levels.Threshold:g3}",
            .. levels.Bins[0].Levels.Select(level => $"{level.Years} y"),
        ];
        return
        [
            heading,
            .. levels.Bins.Select(string[] (bin) => [bin.Name, $"{bin.Storms}", .. levelsOf(bin).Select(Cell)]),
        ];
    }

    private static string Cell(BinLevel level) =>
        level switch
        {
            { Level: null } => $"at most {level.High:F1}",
            { Low: null } => $"{level.Level:F1} (up to {level.High:F1})",
            _ => $"{level.Level:F1} ({level.Low:F1} to {level.High:F1})",
        };

    private static Plot SectorPlot(BinnedLevels levels, int period)
    {
        IEnumerable<(double X, double Y)> Around(Func<BinLevel, double?> valueOf) =>
            levels.Bins.Select(
                (bin, sector) => (360.0 * sector / levels.Bins.Length, valueOf(bin.Levels[period]) ?? double.NaN)
            );

        var years = levels.Bins[0].Levels[period].Years;
        var overall = levels.Overall.At(years).Level;
        Trace[] traces =
        [
            Trace.Through("All directions", Mark.Line, "now", Around(_ => overall)),
            Trace.Through("Upper end or bound", Mark.Dashed, "year", Around(level => level.High)),
            Trace.Through("Sector", Mark.Points, "sea", Around(level => level.Level)),
        ];
        return new Plot(
            $"Once in {years} years",
            "Centre of the sector (degrees)",
            levels.Overall.Variable.Unit(),
            traces
        );
    }
}
