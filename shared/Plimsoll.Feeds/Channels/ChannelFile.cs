using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Channels;

/// <summary>One measured or simulated signal, under its own name and unit. A missing sample is NaN.</summary>
internal sealed record Channel(string Name, string Unit, double[] Values)
{
    /// <summary>FAST's kN·m is spelled as OpenFAST's kN-m.</summary>
    public string Unit { get; } = Unit.Replace('·', '-');
}

/// <summary>A record of a structure's responses.</summary>
/// <param name="Name">What to call it in messages.</param>
/// <param name="Format">The name of its format.</param>
/// <param name="Seconds">The time of each row; null if it has none.</param>
/// <param name="Channels">Its channels.</param>
/// <param name="Damage">What could not be read.</param>
internal sealed record ChannelFile(string Name, string Format, double[]? Seconds, Channel[] Channels, Damage Damage)
    : DataFile(Name, Format, Damage)
{
    /// <summary>Whether its seconds are Unix times, and do not count from the start of the record.</summary>
    public bool HasCalendar { get; init; }

    /// <exception cref="BadInputException">It is not a record of channels.</exception>
    public static ChannelFile Read(string name, ArraySegment<byte> bytes, int maxBytes) =>
        Of(name, bytes, new ColumnMap { OfChannels = true }, maxBytes) is var file && file is ChannelFile channels
            ? channels
            : throw new BadInputException($"{name}: this is {file.Format}, and not a record of channels.");

    /// <summary>The channel of this name, in any letter case.</summary>
    public Channel? Find(string name) =>
        Array.Find(Channels, channel => channel.Name == name)
        ?? Array.Find(Channels, channel => channel.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public string Listed() => TextFile.Excerpt(string.Join(", ", Channels.Select(channel => channel.Name)), 400);

    /// <summary>Whether a table's time counts seconds from its start: small numbers that are no spreadsheet's days.</summary>
    public static bool CountsSeconds(Table table) => SecondsColumn(table) >= 0;

    /// <exception cref="BadInputException">It has no row, or its numbers or dates are ambiguous.</exception>
    public static ChannelFile Of(Table table, ColumnMap map)
    {
        var seconds = SecondsColumn(table, map.OfChannels);
        var damage = new Damage();
        var sample = table.Rows.Take(50).ToList();
        var calendar =
            seconds < 0 && TimeColumn.Find(table) is { Length: > 0 } found ? new TimeColumn(table, found, map) : null;
        int[] time = calendar?.Columns ?? (seconds < 0 ? [] : [seconds]);

        // A column of words, such as a note, is no channel.
        int[] columns =
        [
            .. Enumerable
                .Range(0, table.Headings.Length)
                .Except(time)
                .Where(column =>
                    table.Headings[column].Key.Length > 0
                    && (
                        sample.Exists(row => Fields.TryNumber(row[column], out _))
                        || sample.TrueForAll(row => Numbers.IsBlank(row[column]))
                    )
                ),
        ];
        var numbers = new Numbers(table, damage);
        var times = new List<double>();
        var values = Array.ConvertAll(columns, _ => new List<double>());
        var quick = calendar is null or { CountsSeconds: true } ? table.QuickRows : null;
        foreach (var (plain, row) in quick ?? table.Rows.Select(row => ((double[]?)null, row)))
        {
            var fault = plain is null ? table.FaultIn(row) : null;
            var at =
                fault is not null ? null
                : plain is not null ? (time.Length == 0 ? 0 : plain[time[0]])
                : calendar is not null ? calendar.Seconds(row, damage)
                : seconds < 0 ? 0
                : Fields.TryNumber(row[seconds], out var number) ? number
                : null;
            if (fault is not null || (at is null && calendar is null))
            {
                damage.SkipLine(
                    row.Line,
                    fault is not null
                        ? $"{fault}; skipped."
                        : $"'{TextFile.Excerpt(row[seconds])}' is not a time in seconds; the line is skipped."
                );
            }

            if (at is { } known && double.IsFinite(known))
            {
                times.Add(known);
                for (var i = 0; i < columns.Length; i++)
                {
                    values[i].Add(plain?[columns[i]] ?? numbers.In(row, columns[i]));
                }
            }
        }

        numbers.Confirm();
        Channel[] channels =
        [
            .. columns.Select(
                (column, i) => new Channel(table.Headings[column].Name, table.Headings[column].Unit, [.. values[i]])
            ),
        ];
        return times.Count <= damage.Lines || channels.Length == 0
            ? throw new BadInputException(
                $"{table.Name}: too few rows of numbers can be read below the header '{table.Header()}'. {damage.Warnings(table.Name).FirstOrDefault()}".TrimEnd()
            )
            : new(
                table.Name,
                seconds == 0 && table is { HasUnitsRow: true, Separator: '\t' or ' ' } ? "fast-out" : "response-csv",
                time.Length == 0 ? null : [.. times],
                channels,
                damage
            )
            {
                HasCalendar = calendar is not null,
                Columns =
                [
                    .. table.Headings.Select(
                        (heading, column) =>
                            new ColumnUse(
                                heading.Text,
                                calendar is not null && time.Contains(column) ? "time" : null,
                                null
                            )
                    ),
                ],
            };
    }

    private static int SecondsColumn(Table table, bool fast = false)
    {
        // Sensors' numbers that could be a spreadsheet's days are those only if they creep on by less than a thousandth.
        var column = table.Find("time", "t", "times", "timesec", "seconds", "elapsed", "elapsedtime");
        var numbers =
            column < 0
                ? []
                : table
                    .Rows.Take(20)
                    .Select(row => Fields.TryNumber(row[column], out var number) ? number : double.NaN)
                    .Where(double.IsFinite)
                    .ToList();
        if (
            numbers.Count == 0
            || TimeColumn.Find(table).Length > 1
            || table.Headings[column].Unit.Contains("since", StringComparison.Ordinal)
            || numbers.Min() >= 1e7
        )
        {
            return -1;
        }

        var unit = table.Headings[column].Unit;
        var couldBeDays = numbers.Min() is >= 20_000 and <= 80_000;
        var areSeconds =
            unit.Length > 0
                ? Units.Into(SeaVariable.Tp, unit) is not null
                : !couldBeDays || (fast && numbers.Max() - numbers.Min() >= 1e-3 * (numbers.Count - 1));
        return areSeconds ? column : -1;
    }
}
