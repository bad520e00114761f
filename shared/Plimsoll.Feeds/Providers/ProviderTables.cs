using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.Providers;

/// <summary>
/// Tells providers' tables from users' own by their headings, and supplies what each provider leaves unsaid.
/// </summary>
internal static class ProviderTables
{
    /// <param name="table">A table of sea states.</param>
    /// <param name="plainFormat">The name of the format if the table is no provider's.</param>
    /// <param name="map">The user's choices of columns.</param>
    /// <exception cref="BadInputException">The table holds no observation that can be read.</exception>
    public static FeedFile Read(Table table, string plainFormat, ColumnMap map)
    {
        if (MedsTable.Recognises(table))
        {
            return MedsTable.Read(table, map);
        }

        if (table.Format is { } format)
        {
            return SeaTable.Read(table, format, map);
        }

        return ErddapTable.Recognises(table) ? ErddapTable.ReadCsv(table, map) : SeaTable.Read(table, plainFormat, map);
    }

    /// <summary>The table with its format's name, and with what the format's documentation says of it.</summary>
    public static Table Amend(Table table)
    {
        bool PreambleHas(string text) => table.Preamble.Contains(text, StringComparison.OrdinalIgnoreCase);

        if (table.Headings[0].Unit.Equals("YYYY-MM-DD-HH", StringComparison.OrdinalIgnoreCase))
        {
            return InUtc(table, "ec-benchmark");
        }

        if (PreambleHas("#NORA") || PreambleHas("#Variable_name"))
        {
            return InUtc(HindcastTables.WithNora3Names(table), "nora3-csv");
        }

        if (HindcastTables.IsNora10(table))
        {
            return InUtc(HindcastTables.WithNora10Names(table), "nora10");
        }

        if (HindcastTables.IsSimar(table))
        {
            return InUtc(HindcastTables.WithSimarHeights(table), "simar");
        }

        if (PreambleHas("SWAN version"))
        {
            return HindcastTables.WithSwanDoubts(table) with { Format = "swan-table" };
        }

        if (table.Has("epochtime") && (table.Has("batteryvoltage") || table.Has("meandirectionalspread")))
        {
            return InUtc(table, "spotter-csv");
        }

        var format = PreambleHas("TOA5") ? "toa5" : null;
        format ??= PreambleHas("utc_offset_seconds") ? "open-meteo-csv" : null;
        format ??= PreambleHas("Location ID") && PreambleHas("Local Time Zone") ? "nrel-csv" : null;
        return table with { Format = table.Format ?? format };
    }

    private static Table InUtc(Table table, string format) =>
        table with
        {
            Format = format,
            Zone = StatedZone.Utc,
            HasKnownUnits = true,
        };
}
