using Plimsoll.Common;
using Plimsoll.Feeds;
using Plimsoll.Offshore.Motions;

namespace Plimsoll.SiteFiles.Motions;

/// <summary>The amplitudes of one response, without phases: a single curve, or one for each heading.</summary>
/// <param name="Frequencies">In rad/s, rising.</param>
/// <param name="Headings">Rising and all round; only 0 for a single curve.</param>
/// <param name="Values">By heading, and then by frequency.</param>
internal sealed record AmplitudeTable(double[] Frequencies, double[] Headings, double[][] Values)
{
    private const int FewestHeadings = 3;
    private const double LargestValue = 1e100;

    /// <summary>
    /// Its part of an asset's fingerprint. Data folders depend on this exact text for a single curve.
    /// </summary>
    public string Text =>
        string.Join(' ', Frequencies.Concat(Values.SelectMany(curve => curve)).Concat(Headings.Skip(1)));

    /// <exception cref="BadInputException">The file holds no such table.</exception>
    public static AmplitudeTable Read(string path, string? column, bool countsFromBow, Action<string> warn)
    {
        var sheet = RaoSheet.Open(path);
        int[] columns = column is null ? sheet.ValueColumns() : [sheet.Column(column)];

        // The only column of a roll's curve may well be named angle.
        if (columns.Length == 0 && sheet.HeadingColumn >= 0)
        {
            columns = [sheet.HeadingColumn];
        }

        var areHeadings = columns.Length >= FewestHeadings && columns.All(each => !double.IsNaN(sheet.HeadingOf(each)));
        if (columns.Length != 1 && !areHeadings)
        {
            throw sheet.Fault(
                "it has not exactly one column of values. "
                    + "Choose one with 'column', or name each by its heading in degrees."
            );
        }

        var damage = new Damage();

        // A long table has a row for each period and heading, in place of a column for each heading.
        var isLong = !areHeadings && sheet.HeadingColumn >= 0 && columns[0] != sheet.HeadingColumn;
        var rows = sheet.Read(isLong ? [columns[0], sheet.HeadingColumn] : columns, damage);
        foreach (var warning in damage.Warnings(path))
        {
            warn(warning);
        }

        var grid = new HeadingGrid<double>(path, countsFromBow);
        var repeatsAFrequency = rows.DistinctBy(row => row.Frequency).Count() < rows.Count;
        var isCurve = !areHeadings && !(isLong && repeatsAFrequency);
        foreach (var (row, frequency, values) in rows)
        {
            for (var place = 0; place < columns.Length; place++)
            {
                if (values[place] is not (>= 0 and < LargestValue))
                {
                    throw sheet.Fault("each row needs a value of 0 or more. An amplitude has no sign.", row.Line);
                }

                if (!isCurve)
                {
                    var heading = isLong
                        ? values[1] * sheet.DegreesPerUnit(sheet.HeadingColumn)
                        : sheet.HeadingOf(columns[place]);
                    grid.Add(heading, frequency, mode: 0, values[place], row.Line);
                }
            }
        }

        return isCurve
            ? Curve(sheet, rows.ConvertAll(row => (row.Frequency, row.Values[0])))
            : AllRound(grid, path, warn);
    }

    public ResponseTable ToResponse() => new(Frequencies, Headings, Values);

    private static AmplitudeTable Curve(RaoSheet sheet, List<(double Frequency, double Value)> points)
    {
        points.Sort();
        if (points.Count < 2 || points.DistinctBy(point => point.Frequency).Count() < points.Count)
        {
            throw sheet.Fault(
                "it needs at least two rows, each with a period of its own above 0 and a value of 0 or more. "
                    + "If it has several headings, give it a column named heading."
            );
        }

        double[] values = [.. points.Select(point => point.Value)];
        return new AmplitudeTable([.. points.Select(point => point.Frequency)], [0], [values]);
    }

    // A table of one side stands for the other too.
    private static AmplitudeTable AllRound(HeadingGrid<double> grid, string path, Action<string> warn)
    {
        grid.Check();
        var sides = grid.Headings.Select(heading => (Heading: heading, Source: heading)).ToList();
        if (grid.Headings[^1] <= 180)
        {
            warn(
                $"{path}: its headings cover one side, and are mirrored to the other. "
                    + "That is wrong for a place off the centre line: give such a table all round."
            );
            var mirrored = grid.Headings.Where(heading => heading is > 0 and < 180).OrderDescending();
            sides.AddRange(mirrored.Select(heading => (360 - heading, heading)));
        }

        double[] CurveOf(double heading) =>
            Array.ConvertAll(grid.Frequencies, frequency => grid.At(heading, frequency));
        return new AmplitudeTable(
            grid.Frequencies,
            [.. sides.Select(side => side.Heading)],
            [.. sides.Select(side => CurveOf(side.Source))]
        );
    }
}
