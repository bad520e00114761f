using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.Providers;

/// <summary>Tells providers' tables from users' own by their headings, and supplies what each provider leaves unsaid.</summary>
internal static class ProviderTables
{
    /// <exception cref="BadInputException">It holds no observation that can be read.</exception>
    public static FeedFile Read(Table table, string plainFormat, ColumnMap map) =>
        FormatOf(table) switch
        {
            "meds-csv" => Meds(table, map),
            "erddap-csv" => Erddap(table, "erddap-csv", map),
            { } format => SeaTable.Read(table, format, InUtc(map)),
            null => SeaTable.Read(table, plainFormat, map),
        };

    public static bool HasVariables(Table table) =>
        FormatOf(table) == "meds-csv" || Array.Exists(table.Headings, heading => VariableNames.In(heading) is not null);

    /// <summary>The Marine Institute's buoys call their zero-crossing period WavePeriod, which elsewhere could be any period.</summary>
    public static FeedFile Erddap(Table table, string format, ColumnMap map) =>
        SeaTable.Read(
            table with
            {
                Headings = Array.ConvertAll(table.Headings, heading =>
                    heading.Name == "WavePeriod" && table.Find("waveheight") >= 0
                        ? heading with
                        {
                            Alias = "tz",
                        }
                        : heading
                ),
            },
            format,
            InUtc(map)
        );

    private static string? FormatOf(Table table) =>
        table.Find("stnid") >= 0 && table.Find("qflag") >= 0 ? "meds-csv"
        : table.Headings[0].Unit.Equals("YYYY-MM-DD-HH", StringComparison.OrdinalIgnoreCase) ? "ec-benchmark"
        : table.Preamble.Contains("#NORA", StringComparison.OrdinalIgnoreCase)
        || table.Preamble.Contains("#Variable_name", StringComparison.OrdinalIgnoreCase)
            ? "nora3-csv"
        : table.Find("epochtime") >= 0 && table.Find("batteryvoltage", "meandirectionalspread") >= 0 ? "spotter-csv"
        : table.Find("time") is >= 0 and var time
        && table.Headings[time].Unit.Equals("UTC", StringComparison.OrdinalIgnoreCase)
        && (table.HasUnitsRow || table.Find("latitude") >= 0)
            ? "erddap-csv"
        : null;

    private static ColumnMap InUtc(ColumnMap map) => map with { Zone = TimeZoneInfo.Utc };

    // MEDS recomputes the waves, but has given only the buoy's own figures since April 2020. Its flag judges the waves alone, and only 4 condemns them.
    private static FeedFile Meds(Table table, ColumnMap map)
    {
        (int Own, int Buoy, string Name)[] waves =
        [
            (table.Find("vcar"), table.Find("vwh$"), "hs"),
            (table.Find("vtpk"), table.Find("vtp$"), "tp"),
        ];
        string[] Filled(TableRow row)
        {
            var cells = (string[])row.Cells.Clone();
            var recomputed = DateText.Parse(row[table.Find("date")]) is not { Year: >= 2020 };
            foreach (
                var (own, buoy, _) in waves.Where(wave =>
                    !recomputed
                    && wave.Own >= 0
                    && wave.Buoy >= 0
                    && wave.Own < cells.Length
                    && cells[wave.Own].Length == 0
                )
            )
            {
                cells[own] = row[buoy];
            }

            return cells;
        }

        // Of two sensors with one name, the first is read.
        var headings = table.Headings.Select(
            (heading, column) =>
                table.Find(heading.Key) != column
                    ? Heading.Of($"{heading.Text} of the second sensor")
                    : heading with
                    {
                        Alias = Array.Find(waves, wave => (wave.Own >= 0 ? wave.Own : wave.Buoy) == column).Name,
                    }
        );
        var flag = table.Find("qflag");
        var slashed = table.Rows.Take(5000).Select(row => DateText.Parse(row[table.Find("date")]));
        return SeaTable.Read(
            table with
            {
                Headings = [.. headings],
                Rows = table.Rows.Select(row => row with { Cells = Filled(row) }),
            },
            "meds-csv",
            InUtc(map) with
            {
                Order = map.Order
                    ?? (slashed.Count(date => date is { Open: true, First: > 12 }) > 5 ? null : DateOrder.MonthFirst),
            },
            (row, observation) =>
                observation with
                {
                    Checked = true,
                    Condemned =
                        row[flag] == "4" ? Observation.MaskOf(SeaVariable.Hs, SeaVariable.Hmax, SeaVariable.Tp) : 0,
                }
        );
    }
}
