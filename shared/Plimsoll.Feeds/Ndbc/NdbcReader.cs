using System.Runtime.CompilerServices;
using System.Text;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Ndbc;

/// <summary>Reads NDBC's text of every era: weather and waves, spectra, currents and sea temperatures, as archives and as 45-day files.</summary>
internal sealed class NdbcReader
{
    public const int MaxLineLength = 4096;

    private const int MostLinesBeforeHeader = 100,
        Head = 32_768;

    private readonly string name;
    private readonly Range[] fields = new Range[Fields.MaxCount];
    private readonly double[] numbers = new double[Fields.MaxCount];
    private readonly List<Observation> observations = [];
    private readonly List<string> stations = [];
    private readonly List<(int Row, int Line)> shortRows = [];
    private readonly Damage damage = new();
    private NdbcHeader? header;
    private bool hasFractions;
    private int lineNumber;

    private NdbcReader(string name) => this.name = name;

    /// <summary>Whether a text has NDBC's columns of time and nothing of a user's own that we know better, such as hs.</summary>
    public static bool Recognises(string text) =>
        text[..Math.Min(text.Length, Head)]
            .ReplaceLineEndings("\n")
            .Split('\n')
            .Take(MostLinesBeforeHeader)
            .Select(line => NdbcHeader.Parse(line.TrimStart('\uFEFF')))
            .FirstOrDefault(header => header is not null)
            is { } first
        && (first.Format is not null || first.Names.All(column => VariableNames.In(Heading.Of(column)) is null));

    /// <exception cref="BadInputException">The text is something else, or has no row that can be read.</exception>
    public static FeedFile Read(string name, string text)
    {
        var reader = new NdbcReader(name);
        reader.ReadLines(text);
        return reader.Finish();
    }

    /// <summary>Reads plain ASCII piece by piece, since a string of the whole costs the garbage collector more than the reading.</summary>
    /// <returns>Null if it is not that, or not NDBC's.</returns>
    /// <inheritdoc cref="Read" path="/exception"/>
    public static FeedFile? ReadAscii(string name, ReadOnlySpan<byte> bytes)
    {
        if (
            bytes is not [.., (byte)'\n']
            || !Ascii.IsValid(bytes)
            || bytes.Contains((byte)0)
            || !Recognises(Encoding.ASCII.GetString(bytes[..Math.Min(bytes.Length, Head)]))
        )
        {
            return null;
        }

        var reader = new NdbcReader(name);
        var piece = new char[Head];

        // A list that grows leaves arrays behind. No row is shorter than its date and time.
        reader.observations.Capacity = Math.Min(bytes.Count((byte)'\n'), bytes.Length / 16);
        while (!bytes.IsEmpty)
        {
            var length = bytes[..Math.Min(bytes.Length, Head)].LastIndexOf((byte)'\n') + 1;
            if (length == 0)
            {
                return null;
            }

            reader.ReadLines(piece.AsSpan(0, Encoding.ASCII.GetChars(bytes[..length], piece)));
            bytes = bytes[length..];
        }

        return reader.Finish();
    }

    private static bool IsMissing(ReadOnlySpan<char> field) =>
        field is "" or "MM" or "mm" or "NaN" or "nan" or "NA" or "N/A" or "#N/A";

    // A station's id can start as a row of units does.
    private static bool IsUnits(ReadOnlySpan<char> line) =>
        string.Concat(line.ToString().TakeWhile(char.IsLetterOrDigit)).ToLowerInvariant() is "yr" or "text";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadLines(ReadOnlySpan<char> rest)
    {
        while (!rest.IsEmpty)
        {
            var line = rest.IndexOfAny('\r', '\n') is >= 0 and var end ? rest[..end] : rest;
            rest = rest[Math.Min(rest.Length, line.Length + (rest[line.Length..] is ['\r', '\n', ..] ? 2 : 1))..];
            lineNumber++;
            if (
                header is not { Separator: ' ' } layout
                || layout.Time[0] != 0
                || line.Length > MaxLineLength
                || PlainNumbers.Read(line, numbers) is not (> 0 and var count)
            )
            {
                ReadLine(line);
            }
            else if (Fits(layout, count))
            {
                Add(layout, line, count);
            }
        }
    }

    private FeedFile Finish()
    {
        DropLoneShortRows();
        var file = new FeedFile(name, header!.Format!, observations, damage)
        {
            Stations = stations.Count == observations.Count ? stations : [],
        }.WithRows();

        // The files of directional spectra have the same layout, and hold whole degrees or hundredths.
        return
            file.Format == "ndbc-swden"
            && !hasFractions
            && observations.Exists(observation => observation.Values[(int)SeaVariable.Hs] > 0)
            ? throw new BadInputException(
                $"{name}: this spectrum has only whole numbers, so it is one of NDBC's directional files. Use the densities: swden, with a w in its name."
            )
            : file;
    }

    private void ReadLine(ReadOnlySpan<char> line)
    {
        var content = line.TrimStart(" \t\",;|\u00A0\uFEFF");
        if (line.Length > MaxLineLength)
        {
            damage.SkipLine(lineNumber, $"the line is longer than {MaxLineLength} characters; skipped.");
        }
        else if (content.IsEmpty)
        {
            return;
        }
        else if (NdbcHeader.Parse(line.TrimStart('\uFEFF')) is { } next)
        {
            // Files that were joined end to end announce each layout anew.
            header = next.Format is not null
                ? next
                : throw new BadInputException(
                    $"{name}:{lineNumber}: this NDBC product holds no waves, wind or current that can be read. Use the station's standard meteorological, spectral density or current file."
                );
        }
        else if (header is not null && IsUnits(content.TrimStart("# ")))
        {
            if (header.ForeignUnit(line, fields.AsSpan(0, Fields.Split(line, header.Separator, fields))) is { } foreign)
            {
                throw new BadInputException($"{name}:{lineNumber}: {foreign}. Use NDBC's metric file.");
            }
        }
        else if (header is not null && content[0] != '#')
        {
            ReadRow(header, line);
        }
    }

    private void ReadRow(NdbcHeader layout, ReadOnlySpan<char> line)
    {
        var count = Fields.Split(line, layout.Separator, fields);
        while ((count > layout.Names.Length || layout.IsRagged) && count > 0 && line[fields[count - 1]].IsEmpty)
        {
            count--;
        }

        if (!Fits(layout, count))
        {
            return;
        }

        var spectral = layout.Format is "ndbc-swden" or "ndbc-data-spec";
        var first = layout.FirstValue;
        for (var i = 0; i < count; i++)
        {
            // A spreadsheet takes a frequency in brackets for a negative number.
            var field = spectral ? line[fields[i]].Trim("()-") : line[fields[i]];
            if (!Fields.TryNumber(field, out numbers[i]))
            {
                numbers[i] = double.NaN;
                if (
                    !IsMissing(field)
                    && i >= first
                    && (spectral || Array.Exists(layout.Columns, column => column.Index == i))
                )
                {
                    damage.SkipField(
                        lineNumber,
                        $"{(spectral ? "a band of the spectrum" : layout.Names[i])} is '{TextFile.Excerpt(field)}', which is not a number; that value is skipped."
                    );
                }
            }
        }

        if (Add(layout, line, count) && layout.Names[0] == "STN")
        {
            stations.Add(line[fields[0]].ToString());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Fits(NdbcHeader layout, int count)
    {
        // Currents come in threes and a 45-day spectrum in pairs, so a lost field shows.
        var fits = !layout.IsRagged
            ? count == layout.Names.Length || (count == layout.Names.Length - 1 && layout.EndsWithTide)
            : count - layout.FirstValue is >= 3 and var values
                && (layout.Columns.Length > 0 ? values % 3 == 0 : values % 2 == 1);
        if (!fits)
        {
            SkipMisfit(layout, count);
        }

        return fits;
    }

    private void SkipMisfit(NdbcHeader layout, int count) =>
        damage.SkipLine(
            lineNumber,
            $"the line has {count} fields{(layout.IsRagged ? ", and has lost or gained one" : $" where the header has {layout.Names.Length}")}; skipped."
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Add(NdbcHeader layout, ReadOnlySpan<char> line, int count)
    {
        if (ReadTime(layout.Time) is not { } time)
        {
            damage.SkipLine(lineNumber, $"'{TextFile.Excerpt(line, 16)}' is not a date and time; the line is skipped.");
            return false;
        }

        var values = SeaVariables.Unknown();
        foreach (ref var column in layout.Columns.AsSpan())
        {
            // The wave summaries write -99, and the ocean files 999 as well as 99.
            var value = column.Index < count ? numbers[column.Index] : double.NaN;
            values[(int)column.Variable] =
                value == column.Marker || value == -99 || (value == 999 && column.Marker == 99)
                    ? double.NaN
                    : column.Conversion.Of(value);
        }

        if (layout.Columns.Length == 0)
        {
            ReduceSpectrum(layout, numbers[layout.FirstValue..count], values);
        }

        if (count < layout.Names.Length && !layout.IsRagged)
        {
            shortRows.Add((observations.Count, lineNumber));
        }

        observations.Add(new Observation(time, values, layout.IsChecked));
        return true;
    }

    private void ReduceSpectrum(NdbcHeader layout, double[] row, double[] values)
    {
        hasFractions |= Array.Exists(row, value => value % 1 > 0);
        double[] Alternate(int first) => [.. row.Skip(first).Where((_, i) => i % 2 == 0)];
        Spectrum.Reduce(
            layout.IsRagged ? Alternate(2) : layout.Frequencies,
            layout.IsRagged ? Alternate(1) : row[..Math.Min(row.Length, layout.Frequencies.Length)],
            values
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long? ReadTime(int[] columns)
    {
        static int Whole(double part) => part is >= 0 and < 10_000 && (int)part == part ? (int)part : -1;

        // Two-digit years ended in 1998, and the archive begins in 1970.
        var year = Whole(numbers[columns[0]]);
        var month = Whole(numbers[columns[1]]);
        var day = Whole(numbers[columns[2]]);
        var hour = Whole(numbers[columns[3]]);
        var minute = columns[4] < 0 ? 0 : Whole(numbers[columns[4]]);
        year += year is >= 70 and < 100 ? 1900 : 0;
        return
            year is >= 1900 and < 2200
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            && hour is >= 0 and < 24
            && minute is >= 0 and < 60
            ? ((new DateOnly(year, month, day).DayNumber - 719_162) * 86_400L) + (hour * 3600) + (minute * 60)
            : null;
    }

    // In the year that TIDE joined, months of rows lack it. A short row on its own has lost some other field, which would
    // shift a period into the column of the wave height.
    private void DropLoneShortRows()
    {
        bool Beside(int at, int step) =>
            at + step >= 0 && at + step < shortRows.Count && shortRows[at + step].Row == shortRows[at].Row + step;
        var lone = shortRows.Where((_, at) => observations.Count > 1 && !Beside(at, -1) && !Beside(at, 1)).ToList();
        foreach (var (row, line) in Enumerable.Reverse(lone))
        {
            damage.SkipLine(line, "the line has one field fewer than its neighbours; skipped.");
            observations[row] = null!;
        }

        if (lone.Count > 0)
        {
            var index = 0;
            stations.RemoveAll(_ => index < observations.Count && observations[index++] is null);
            observations.RemoveAll(observation => observation is null);
        }
    }
}
