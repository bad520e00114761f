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

        if (DetectFormatInUtc(table) is { } format)
        {
            return SeaTable.Read(table, format, map with { Zone = TimeZoneInfo.Utc });
        }

        return ErddapTable.Recognises(table) ? ErddapTable.ReadCsv(table, map) : SeaTable.Read(table, plainFormat, map);
    }

    public static bool HasVariables(Table table) =>
        MedsTable.Recognises(table)
        || Array.Exists(table.Headings, heading => VariableNames.Recognise(heading) is not null);

    // The formats that need nothing but to be told that their times are in UTC.
    private static string? DetectFormatInUtc(Table table)
    {
        if (table.Headings[0].Unit.Equals("YYYY-MM-DD-HH", StringComparison.OrdinalIgnoreCase))
        {
            return "ec-benchmark";
        }

        bool PreambleHas(string text) => table.Preamble.Contains(text, StringComparison.OrdinalIgnoreCase);
        if (PreambleHas("#NORA") || PreambleHas("#Variable_name"))
        {
            return "nora3-csv";
        }

        var isSpotter = table.Has("epochtime") && (table.Has("batteryvoltage") || table.Has("meandirectionalspread"));
        return isSpotter ? "spotter-csv" : null;
    }
}
