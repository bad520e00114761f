using System.Runtime.CompilerServices;
using System.Text;
using Plimsoll.Common;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds.Meanings;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Ndbc;

/// <summary>
/// Reads NDBC's text of every era: weather and waves, spectra, currents and sea temperatures, as archives and as 45-day
/// files. It turns lines into numbers, and <see cref="NdbcRows"/> turns those into observations.
/// </summary>
internal sealed class NdbcReader
{
    private const int MaxLineLength = 4096;
    private const int MostLinesBeforeHeader = 100;

    // How many characters are decoded at a time. The header must be in the first piece.
    private const int PieceLength = 32_768;

    // The characters of a date and time, as in "2020 01 31 12 50".
    private const int TimeLength = 16;

    // All that a spreadsheet leaves in an empty row.
    private const string BlankCharacters = " \t\",;|\u00A0\uFEFF";

    private readonly string name;
    private readonly Range[] fields = new Range[NdbcHeader.MostFields];
    private readonly double[] numbers = new double[NdbcHeader.MostFields];
    private readonly Damage damage = new();
    private readonly NdbcRows rows;
    private NdbcHeader? header;
    private int lineNumber;

    private NdbcReader(string name, int expectedRows)
    {
        this.name = name;
        rows = new NdbcRows(name, expectedRows);
    }

    /// <summary>
    /// Whether a text has NDBC's columns of time, and is not a user's table with such columns and variables like hs.
    /// </summary>
    public static bool Recognises(string text)
    {
        var lines = text[..Math.Min(text.Length, PieceLength)].ReplaceLineEndings("\n").Split('\n');
        foreach (var line in lines.Take(MostLinesBeforeHeader))
        {
            if (NdbcHeader.Parse(line) is { } header)
            {
                return header.Format is not null || !header.Names.Any(IsVariableName);
            }
        }

        return false;
    }

    /// <exception cref="BadInputException">The text is something else, or has no row that can be read.</exception>
    public static FeedFile Read(string name, string text)
    {
        var reader = new NdbcReader(name, expectedRows: 0);
        reader.ReadLines(text);
        return reader.Finish();
    }

    /// <summary>
    /// Reads plain ASCII piece by piece, since a string of the whole costs the garbage collector more than the reading.
    /// </summary>
    /// <returns>Null if the bytes are not lines of plain ASCII, or not NDBC's.</returns>
    /// <inheritdoc cref="Read" path="/exception"/>
    public static FeedFile? TryReadAscii(string name, ReadOnlySpan<byte> bytes)
    {
        var isAsciiLines = bytes is [.., (byte)'\n'] && Ascii.IsValid(bytes) && !bytes.Contains((byte)0);
        if (!isAsciiLines || !Recognises(Encoding.ASCII.GetString(FirstPiece(bytes))))
        {
            return null;
        }

        // A list that grows leaves arrays behind. No row is shorter than its date and time.
        var expectedRows = Math.Min(bytes.Count((byte)'\n'), bytes.Length / TimeLength);
        var reader = new NdbcReader(name, expectedRows);
        var piece = new char[PieceLength];
        while (!bytes.IsEmpty)
        {
            var lengthOfWholeLines = FirstPiece(bytes).LastIndexOf((byte)'\n') + 1;
            if (lengthOfWholeLines == 0)
            {
                return null;
            }

            var decoded = Encoding.ASCII.GetChars(bytes[..lengthOfWholeLines], piece);
            reader.ReadLines(piece.AsSpan(0, decoded));
            bytes = bytes[lengthOfWholeLines..];
        }

        return reader.Finish();
    }

    private static ReadOnlySpan<byte> FirstPiece(ReadOnlySpan<byte> bytes) =>
        bytes[..Math.Min(bytes.Length, PieceLength)];

    private static bool IsVariableName(string column) => HeadingMeaning.Read(Heading.Parse(column)) is not null;

    private static bool IsMissingMark(ReadOnlySpan<char> field) =>
        field is "" or "MM" or "mm" or "NaN" or "nan" or "NA" or "N/A" or "#N/A";

    // The whole first word is compared, since a station's id can start as a row of units does.
    private static bool IsUnitsRow(ReadOnlySpan<char> content)
    {
        var firstWord = string.Concat(content.TrimStart("# ").ToString().TakeWhile(char.IsLetterOrDigit));
        return firstWord.ToLowerInvariant() is "yr" or "text";
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadLines(ReadOnlySpan<char> rest)
    {
        while (!rest.IsEmpty)
        {
            var line = rest[..LineBreaks.LengthOfFirstLine(rest)];
            rest = rest[LineBreaks.StartOfNextLine(rest, line.Length)..];
            lineNumber++;
            if (!TryReadPlainRow(line))
            {
                ReadAnyLine(line);
            }
        }
    }

    // The fast path, for a row as NDBC writes it: plain numbers between spaces, with the year first.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadPlainRow(ReadOnlySpan<char> line)
    {
        if (header is not { Separator: Fields.WhiteSpace, Time.Year: 0 } layout || line.Length > MaxLineLength)
        {
            return false;
        }

        var count = PlainNumbers.Read(line, numbers);
        if (count <= 0)
        {
            return false;
        }

        if (layout.Fits(count))
        {
            TryAddRow(layout, line, count);
        }
        else
        {
            SkipMisfit(layout, count);
        }

        return true;
    }

    private void ReadAnyLine(ReadOnlySpan<char> line)
    {
        if (line.Length > MaxLineLength)
        {
            damage.SkipLine(lineNumber, $"the line is longer than {MaxLineLength} characters; skipped.");
            return;
        }

        // Files that were joined end to end announce each layout anew.
        if (NdbcHeader.Parse(line) is { } nextHeader)
        {
            UseHeader(nextHeader);
            return;
        }

        var content = line.TrimStart(BlankCharacters);
        if (header is null || content.IsEmpty)
        {
            return;
        }

        if (IsUnitsRow(content))
        {
            CheckUnits(header, line);
        }
        else if (content[0] != '#')
        {
            ReadRow(header, line);
        }
    }

    private void UseHeader(NdbcHeader next)
    {
        if (next.Format is null)
        {
            throw new BadInputException(
                $"{name}:{lineNumber}: this NDBC product holds no waves, wind or current that can be read. "
                    + "Use the station's standard meteorological, spectral density or current file."
            );
        }

        header = next;
    }

    private void CheckUnits(NdbcHeader layout, ReadOnlySpan<char> line)
    {
        var count = Fields.Split(line, layout.Separator, fields);
        if (layout.FindForeignUnit(line, fields.AsSpan(0, count)) is { } foreignUnit)
        {
            throw new BadInputException($"{name}:{lineNumber}: {foreignUnit}. Use NDBC's metric file.");
        }
    }

    private void ReadRow(NdbcHeader layout, ReadOnlySpan<char> line)
    {
        // A spreadsheet pads every row with empty cells to the width of the widest.
        var count = Fields.Split(line, layout.Separator, fields);
        var fewestKept = layout.IsRagged ? 0 : layout.Names.Length;
        while (count > fewestKept && line[fields[count - 1]].IsEmpty)
        {
            count--;
        }

        if (!layout.Fits(count))
        {
            SkipMisfit(layout, count);
            return;
        }

        for (var index = 0; index < count; index++)
        {
            numbers[index] = ReadField(layout, index, line[fields[index]]);
        }

        if (TryAddRow(layout, line, count) && layout.Names[0] == "STN")
        {
            rows.AddStation(line[fields[0]].ToString());
        }
    }

    private double ReadField(NdbcHeader layout, int index, ReadOnlySpan<char> field)
    {
        if (layout.IsSpectrum)
        {
            // A spreadsheet takes a frequency in brackets for a negative number.
            field = field.Trim("()-");
        }

        if (Fields.TryNumber(field, out var number))
        {
            return number;
        }

        if (!IsMissingMark(field) && layout.HoldsValueAt(index))
        {
            var column = layout.IsSpectrum ? "a band of the spectrum" : layout.Names[index];
            damage.SkipField(
                lineNumber,
                $"{column} is '{TextFile.Excerpt(field)}', which is not a number; that value is skipped."
            );
        }

        return double.NaN;
    }

    private void SkipMisfit(NdbcHeader layout, int count)
    {
        var fault = layout.IsRagged ? ", and has lost or gained one" : $" where the header has {layout.Names.Length}";
        damage.SkipLine(lineNumber, $"the line has {Phrases.Count(count, "field")}{fault}; skipped.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddRow(NdbcHeader layout, ReadOnlySpan<char> line, int count)
    {
        if (layout.Time.Read(numbers) is not { } time)
        {
            SkipBadTime(line);
            return false;
        }

        rows.Add(layout, time, numbers.AsSpan(0, count), lineNumber);
        return true;
    }

    private void SkipBadTime(ReadOnlySpan<char> line) =>
        damage.SkipLine(
            lineNumber,
            $"'{TextFile.Excerpt(line, TimeLength)}' is not a date and time; the line is skipped."
        );

    // If the header was skipped as too long there is no row either, and the file is refused for that.
    private FeedFile Finish() => rows.ToFile(header?.Format ?? NdbcFormats.Archive, damage);
}
