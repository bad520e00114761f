using System.Numerics;
using Plimsoll.Common;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;
using Plimsoll.Offshore.Motions;

namespace Plimsoll.SiteFiles.Motions;

/// <summary>
/// Reads the six motions from a table with a row for each period and heading. It has either a column that names the
/// mode of each row, or a pair of columns for each mode.
/// </summary>
internal static class RaoCsv
{
    private static readonly string[] ModeNames = ["surge", "sway", "heave", "roll", "pitch", "yaw"];
    private static readonly string[] AmplitudeWords = ["amplitude", "amp", "modulus", "magnitude", "mag", "rao", ""];

    /// <exception cref="BadInputException">Columns are missing, or a row is damaged.</exception>
    public static void Read(RaoSheet sheet, HeadingGrid<Complex> grid)
    {
        var modeColumn = sheet.Table.Find("mode", "dof", "motion");
        var pairs =
            modeColumn >= 0 ? [FindPair(sheet, "")] : Array.ConvertAll(ModeNames, name => FindPair(sheet, name));
        if (sheet.HeadingColumn < 0 || Array.TrueForAll(pairs, pair => pair is null))
        {
            throw sheet.Fault(
                "its columns must be period, heading, mode, amplitude and phase; or period, heading and pairs such as "
                    + "heave_amplitude and heave_phase. Give a table without phases to one motion, as its 'rao'."
            );
        }

        foreach (var (mode, pair) in pairs.Index())
        {
            if (pair is not null)
            {
                ReadPair(sheet, pair, row => modeColumn < 0 ? mode : ModeIn(sheet, row[modeColumn], row.Line), grid);
            }
        }
    }

    private static void ReadPair(RaoSheet sheet, Pair pair, Func<TableRow, int> modeOf, HeadingGrid<Complex> grid)
    {
        var damage = new Damage();
        var rows = sheet.Read([sheet.HeadingColumn, pair.First, pair.Second], damage);
        if (damage.Named is [var (line, cause), ..])
        {
            throw sheet.Fault($"{cause.Split(';')[0]}.", line);
        }

        var widestPhase = rows.Select(row => Math.Abs(row.Values[2])).DefaultIfEmpty().Max();
        var statesUnit = sheet.Table.Headings[pair.Second].Unit.Length > 0 || sheet.IsInRadians(pair.Second);
        if (pair.IsPolar && !statesUnit && widestPhase is > 1 and <= Math.Tau + 0.01)
        {
            throw sheet.Fault("no phase is above 2π. Name the column 'phase (rad)' or 'phase (deg)'.");
        }

        foreach (var (row, frequency, values) in rows)
        {
            var phase = double.DegreesToRadians(values[2] * sheet.DegreesPerUnit(pair.Second));
            var value = pair.IsPolar ? Complex.FromPolarCoordinates(values[1], phase) : new(values[1], values[2]);
            grid.Add(values[0] * sheet.DegreesPerUnit(sheet.HeadingColumn), frequency, modeOf(row), value, row.Line);
        }
    }

    private static Pair? FindPair(RaoSheet sheet, string mode)
    {
        int Find(params string[] words) =>
            sheet.Table.Find([
                .. words.SelectMany(word => (string[])[mode + word, word + mode]).Where(key => key != ""),
            ]);

        var polar = new Pair(Find(AmplitudeWords), Find("phase", "phasedeg", "phaserad", "pha"), IsPolar: true);
        var rectangular = new Pair(Find("real", "re"), Find("imaginary", "imag", "im"), IsPolar: false);
        return Array.Find([polar, rectangular], pair => pair.First >= 0 && pair.Second >= 0);
    }

    private static int ModeIn(RaoSheet sheet, string cell, int line)
    {
        var number = Fields.NumberOrNaN(cell.Replace(',', '.'));
        var isNumber = double.IsInteger(number) && number is >= 1 and <= RaoTable.Modes;
        var mode = isNumber ? (int)number - 1 : Array.IndexOf(ModeNames, cell.Trim().ToLowerInvariant());
        if (mode < 0)
        {
            var known = string.Join(", ", ModeNames);
            throw sheet.Fault($"the mode is '{TextFile.Excerpt(cell)}', but must be 1 to 6, or one of {known}.", line);
        }

        return mode;
    }

    /// <summary>The columns of a modulus and a phase, or of a real and an imaginary part.</summary>
    private sealed record Pair(int First, int Second, bool IsPolar);
}
