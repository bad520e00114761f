using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Studies.Contours;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>A contour as a page, and the words and the table that the page shares with the terminal.</summary>
internal static class ContourPage
{
    private const int MostListed = 1000;
    private const int MostOutsidePlotted = 8000;
    private const int MostObservedPlotted = 24_000;

    // One observation is plotted from each cell of a grid with this many cells across the ring.
    private const int GridCells = 250;

    public static IEnumerable<string> Render(ContourResult result, PageSubject subject)
    {
        var table = result.Outside.Count > 0 ? OutsideTable(result, MostListed) : null;
        var section = new Section(Title(result), OutsideSummary(result), [ContourPlot(result)], table);
        return Page.Render($"Contour of {result.Names[0]} and {result.Names[1]}", subject, result.Warnings, [section]);
    }

    public static string Title(ContourResult result)
    {
        var method = result.Method.ToString().ToUpperInvariant();
        return $"{result.Years}-year {method} contour of {Duration.Format(result.SeaStateSeconds)} sea states";
    }

    public static string OutsideSummary(ContourResult result)
    {
        var summary =
            $"{result.Outside.Count} of {result.Record.Times.Length} observations lie outside, "
            + $"where {result.ExpectedOutside:g2} are expected. They come in storms, so the count scatters widely.";
        if (result.Test is { } test)
        {
            summary +=
                $" Of the test file's {test.Rows}, {test.OutsideCount} do, "
                + $"where {test.ExpectedOutside:g2} are expected.";
        }

        return summary;
    }

    /// <summary>The first observations that lie outside.</summary>
    public static string[][] OutsideTable(ContourResult result, int mostRows)
    {
        string[] heading = ["outside at", .. result.Names];
        return [heading, .. result.Outside.Take(mostRows).Select(OutsideRow)];
    }

    private static string[] OutsideRow(OutsideObservation observation) =>
        [IsoTime.Format(observation.Time), $"{observation.X}", $"{observation.Y}"];

    private static Plot ContourPlot(ContourResult result)
    {
        var ring = result.Contour.Points;
        var closedRing = ring.Append(ring[0]).Select(point => (point.X, point.Y));
        var outside = result.Outside.Take(MostOutsidePlotted).Select(observation => (observation.X, observation.Y));

        // The wave height goes upwards, as is the custom.
        var variables = result.Record.Variables;
        var swapsAxes = variables[0] == SeaVariable.Hs;
        (double, double) Oriented((double X, double Y) point) => swapsAxes ? (point.Y, point.X) : point;

        return new Plot(
            Title: "",
            XTitle: AxisTitle(swapsAxes ? variables[1] : variables[0]),
            YTitle: AxisTitle(swapsAxes ? variables[0] : variables[1]),
            [
                Trace.Through("Observed", Mark.Dots, "sea", ThinnedObservations(result).Select(Oriented)),
                Trace.Through("Contour", Mark.Line, "year", closedRing.Select(Oriented)),
                Trace.Through("Outside", Mark.Points, "now", outside.Select(Oriented)),
            ]
        );
    }

    private static string AxisTitle(SeaVariable variable) => $"{variable.Name()} ({variable.Unit()})";

    /// <summary>Thins the dense middle of the cloud, and leaves the sparse observations near the ring.</summary>
    private static (double X, double Y)[] ThinnedObservations(ContourResult result)
    {
        var ring = result.Contour.Points;
        var width = ring.Max(point => point.X) - ring.Min(point => point.X);
        var height = ring.Max(point => point.Y) - ring.Min(point => point.Y);
        (int, int) CellOf((double X, double Y) point) =>
            ((int)(GridCells * point.X / width), (int)(GridCells * point.Y / height));

        var observations = result.Record.Columns[0].Zip(result.Record.Columns[1]);
        return Rows.Thinned(observations.DistinctBy(CellOf).ToArray(), MostObservedPlotted);
    }
}
