using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Providers;

/// <summary>
/// Reads the text that WAVEWATCH III's ww3_outp writes of points: tables of mean parameters, and whole spectra. It
/// names currents, like waves and wind, by where they come from.
/// </summary>
internal static partial class WaveWatchText
{
    private const int MostBands = 1000;

    // A date, and then an hour, a minute and a second.
    private const int FieldsOfTime = 4;

    private static readonly string[] Forcing =
    [
        "wind speed 10 m (m/s)",
        "wind direction (deg)",
        "current speed (m/s)",
        "current direction from (deg)",
    ];

    // The names in the first line of each table, and what they stand for.
    private static readonly Dictionary<string, string[]> Tables = new()
    {
        ["Date Time Hs L Tr Dir. Spr. fp p_dir p_spr"] =
        [
            "Hs (m)",
            "L (m)",
            "Tr (s)",
            "mean wave direction (deg)",
            "Spr. (deg)",
            "fp (Hz)",
            "p_dir (deg)",
            "p_spr (deg)",
        ],
        ["Date Time d Uc Dir. U10 Dir."] = ["d (m)", Forcing[2], Forcing[3], Forcing[0], Forcing[1]],
    };

    /// <summary>Null if the text is something else.</summary>
    /// <exception cref="BadInputException">The spectra are damaged.</exception>
    public static Table? Find(string name, TextSource text)
    {
        var lines = TextLine.ReadAll(text);
        var first = lines.FirstOrDefault();
        if (first.Text.Span.TrimStart().StartsWith("'WAVEWATCH III SPECTRA'"))
        {
            string[] names =
            [
                "station",
                "latitude",
                "longitude",
                "depth of water (m)",
                .. Forcing,
                .. WaveSpectrum.Headings,
            ];
            return ToTable(name, names, ReadSpectra(name, lines), "ww3-spectra");
        }

        if (!Tables.TryGetValue(string.Join(' ', first.Split(Fields.WhiteSpace).Cells), out var columns))
        {
            return null;
        }

        var rows = lines.Select(line => line.Split(Fields.WhiteSpace)).Where(row => TableLayout.IsDatum(row[0]));
        return ToTable(name, columns, rows.Select(JoinTime), "ww3-table");
    }

    private static Table ToTable(string name, string[] names, IEnumerable<TableRow> rows, string format) =>
        new(name, [.. names.Prepend("time").Select(text => Heading.Parse(text))], rows)
        {
            Format = format,
            Zone = StatedZone.Utc,
            FaultIn = row => row.Cells.Length == names.Length + 1 ? null : "the line has lost or gained a field",
        };

    private static TableRow JoinTime(TableRow row) =>
        new(row.Line, [$"{row[0]} {row[1]}:{row[2]}:{row[3]}", .. row.Cells.Skip(FieldsOfTime)]);

    // The header gives the frequencies, and the directions in radians towards which the waves go. Each time then has
    // for each point a line of its name and forcing, and its spectrum with the frequency running fastest.
    private static List<TableRow> ReadSpectra(string name, IEnumerable<TextLine> lines)
    {
        using var line = lines.GetEnumerator();
        line.MoveNext();
        if (
            NumbersAfterName(line.Current)
            is not [>= 2 and <= MostBands and var bands, >= 1 and <= MostBands and var sectors, ..]
        )
        {
            throw Damaged(name, line.Current);
        }

        var frequencies = ReadNumbers(name, line, (int)bands);
        var directions = Array.ConvertAll(ReadNumbers(name, line, (int)sectors), angle =>
            double.RadiansToDegrees(angle) + 180
        );
        var spectrum = new WaveSpectrum(frequencies, directions) { IsFrequencyFastest = true };
        var rows = new List<TableRow>();
        var time = "";
        while (line.MoveNext())
        {
            var point = line.Current;
            if (point.Text.ToString().Split('\'') is not [_, var station, _])
            {
                time = point.Text.ToString().Trim();
                continue;
            }

            var forcing = NumbersAfterName(point);
            var waves = spectrum.Reduce(ReadNumbers(name, line, frequencies.Length * directions.Length));
            var cells = forcing.Concat(waves).Select(number => number.ToString("R", CultureInfo.InvariantCulture));
            rows.Add(new TableRow(point.Number, [time, station.Trim(), .. cells]));
        }

        return rows;
    }

    // Fields of a fixed width may touch, as in 40.98-171.12.
    private static double[] NumbersAfterName(TextLine line)
    {
        var afterName = line.Text.ToString().Split('\'').ElementAtOrDefault(2) ?? "";
        return [.. Decimal().Matches(afterName).Select(match => Fields.NumberOrNaN(match.Value))];
    }

    private static double[] ReadNumbers(string name, IEnumerator<TextLine> line, int count)
    {
        var numbers = new List<double>();
        var last = line.Current;
        while (numbers.Count < count && line.MoveNext())
        {
            last = line.Current;

            // Fortran drops the E from an exponent of three digits.
            var cells = last.Split(Fields.WhiteSpace).Cells;
            numbers.AddRange(
                cells.Select(cell => cell is [.., >= '0' and <= '9', '-', _, _, _] ? 0 : Fields.NumberOrNaN(cell))
            );
        }

        return numbers.Count == count && !numbers.Exists(double.IsNaN) ? [.. numbers] : throw Damaged(name, last);
    }

    private static BadInputException Damaged(string name, TextLine line) =>
        new($"{name}:{line.Number}: the WAVEWATCH III spectra are damaged or cut short.");

    [GeneratedRegex(@"-?[0-9]+(?:\.[0-9]*)?")]
    private static partial Regex Decimal();
}
