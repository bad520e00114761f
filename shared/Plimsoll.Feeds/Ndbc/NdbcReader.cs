using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Ndbc;

/// <summary>Reads NDBC standard meteorological text: the yearly and monthly archives of every era, and the 45-day files.</summary>
internal sealed class NdbcReader
{
    public const int MaxLineLength = 4096;

    private const int MostLinesBeforeHeader = 100;

    private readonly string name;
    private readonly Range[] fields = new Range[Fields.MaxCount];
    private readonly List<Observation> observations = [];
    private readonly List<(int Row, int Line)> shortRows = [];
    private readonly Damage damage = new();
    private NdbcHeader? header;
    private int lineNumber;

    private NdbcReader(string name) => this.name = name;

    /// <exception cref="BadInputException">The text is something else, or has no row that can be read.</exception>
    public static FeedFile Read(string name, string text)
    {
        var reader = new NdbcReader(name);
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            if (++reader.lineNumber > MostLinesBeforeHeader && reader.header is null)
            {
                break;
            }

            reader.ReadLine(line);
        }

        if (reader.header is null)
        {
            var start = text.AsSpan().TrimStart();
            throw new BadInputException(start[0] == '<' && start[..Math.Min(start.Length, 1000)].Contains("html", StringComparison.OrdinalIgnoreCase)
                ? $"{name}: this is an HTML page, not data: probably a server's error page. Download the file again."
                : $"{name}: not an NDBC standard meteorological file, which starts with a header such as '#YY MM DD hh mm WDIR WSPD'. This starts with '{TextFile.Excerpt(start)}'.");
        }

        reader.DropLoneShortRows();
        return reader.observations.Count > 0
            ? new FeedFile(name, reader.header.IsRealtime ? "ndbc-realtime2" : "ndbc-stdmet", reader.observations, reader.damage)
            : throw new BadInputException(reader.damage.Lines > 0
                ? $"{name}: no row can be read. The first: {reader.damage.Warnings(name).First()}"
                : $"{name}: it has a header but no observations.");
    }

    public static bool Recognises(string text) => text[..Math.Min(text.Length, 65_536)].ReplaceLineEndings("\n").Split('\n').Take(MostLinesBeforeHeader).Any(line => NdbcHeader.Parse(line) is not null);

    private static bool IsMissing(ReadOnlySpan<char> field) => field is "" or "MM" or "mm" or "NaN" or "nan" or "NA" or "N/A" or "#N/A";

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
            header = next.IsStandard
                ? next
                : throw new BadInputException($"{name}:{lineNumber}: this NDBC file is not standard meteorological data. Use a stdmet file, or the station's .txt file of realtime2.");
        }
        else if (header is not null && content.TrimStart("# ").StartsWith("yr", StringComparison.OrdinalIgnoreCase))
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
        var (count, expected) = (Fields.Split(line, layout.Separator, fields), layout.Names.Length);
        while (count > expected && line[fields[count - 1]].IsEmpty)
        {
            count--;
        }

        var lacksTide = count == expected - 1 && layout.Names[^1] == "TIDE";
        if (count != expected && !lacksTide)
        {
            damage.SkipLine(lineNumber, $"the line has {count} fields where the header has {expected}; skipped.");
            return;
        }

        if (ReadTime(layout, line) is not { } time)
        {
            damage.SkipLine(lineNumber, $"'{TextFile.Excerpt(line, 16)}' is not a date and time; the line is skipped.");
            return;
        }

        var values = SeaVariables.Unknown();
        foreach (var (index, variable, marker) in layout.Columns)
        {
            var field = line[fields[index]];
            if (IsMissing(field))
            {
                continue;
            }

            if (Fields.TryNumber(field, out var value))
            {
                values[(int)variable] = value == marker ? double.NaN : value;
            }
            else
            {
                damage.SkipField(lineNumber, $"{layout.Names[index]} is '{TextFile.Excerpt(field)}', which is not a number; that value is skipped.");
            }
        }

        if (lacksTide)
        {
            shortRows.Add((observations.Count, lineNumber));
        }

        observations.Add(new Observation(time, values, !layout.IsRealtime));
    }

    private long? ReadTime(NdbcHeader layout, ReadOnlySpan<char> line)
    {
        Span<int> parts = stackalloc int[5];
        for (var i = 0; i < parts.Length && layout.Time[i] >= 0; i++)
        {
            if (!Fields.TryNumber(line[fields[layout.Time[i]]], out var part) || part is not (>= 0 and < 10_000) || !double.IsInteger(part))
            {
                return null;
            }

            parts[i] = (int)part;
        }

        // Two-digit years ended in 1998, and the archive begins in 1970.
        var year = parts[0] is >= 70 and < 100 ? 1900 + parts[0] : parts[0];
        return year is >= 1900 and < 2200 && parts[1] is >= 1 and <= 12 && parts[2] >= 1 && parts[2] <= DateTime.DaysInMonth(year, parts[1]) && parts[3] < 24 && parts[4] < 60
            ? new DateTimeOffset(year, parts[1], parts[2], parts[3], parts[4], 0, TimeSpan.Zero).ToUnixTimeSeconds()
            : null;
    }

    // In the year that TIDE joined, months of rows lack it. A short row on its own has lost some other field, which would
    // shift a period into the column of the wave height.
    private void DropLoneShortRows()
    {
        var isShort = shortRows.Select(row => row.Row).ToHashSet();
        var lone = shortRows.Where(row => observations.Count > 1 && !isShort.Contains(row.Row - 1) && !isShort.Contains(row.Row + 1)).ToList();
        lone.ForEach(row => damage.SkipLine(row.Line, "the line has one field fewer than its neighbours; skipped."));
        var (dropped, index) = (lone.Select(row => row.Row).ToHashSet(), 0);
        observations.RemoveAll(_ => dropped.Contains(index++));
    }
}
