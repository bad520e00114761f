using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Meanings;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.Providers;

/// <summary>What the headings of wave models' tables mean.</summary>
internal static class HindcastTables
{
    private static readonly string[] Nora10Date = ["year", "m", "d", "h"];
    private static readonly string[] PartsOfTime = ["year", "month", "day", "hour"];

    /// <summary>
    /// MET Norway's NORA10 has HS, TP and DIRP three times: of the total sea, the wind sea and the swell.
    /// </summary>
    public static bool IsNora10(Table table) =>
        table.Headings.Take(Nora10Date.Length).Select(heading => heading.Key).SequenceEqual(Nora10Date)
        && table.Has("w10")
        && table.Has("hs");

    public static Table WithNora10Names(Table table)
    {
        Heading Amend(Heading heading, int column)
        {
            if (column < PartsOfTime.Length)
            {
                return Heading.Parse(PartsOfTime[column]) with { Text = heading.Text };
            }

            var alias = heading.Key switch
            {
                var key when table.Find(key) != column => $"{key} swell",
                ['w', >= '1' and <= '9', ..] => $"wind speed {heading.Key[1..]} m",
                ['d', >= '1' and <= '9', ..] => $"wind direction {heading.Key[1..]} m",
                _ => null,
            };
            return heading with { Alias = alias };
        }

        return table with
        {
            Headings = [.. table.Headings.Select(Amend)],
        };
    }

    /// <summary>NORA3's CSV starts with a line for each column: its name, standard name, long name and unit.</summary>
    public static Table WithNora3Names(Table table)
    {
        var lines = table.Preamble.Split('\n').Select(line => line.TrimStart('#').Split(';')).ToList();
        Heading Amend(Heading heading) =>
            lines.Find(fields => fields[0] == heading.Text) is [_, { Length: > 1 } standardName, _, ..]
                ? heading with
                {
                    StandardName = standardName,
                }
                : heading;

        return table with
        {
            Headings = Array.ConvertAll(table.Headings, Amend),
        };
    }

    /// <summary>Puertos del Estado's listing, or the export of its portal.</summary>
    public static bool IsSimar(Table table) =>
        (table.Has("aa") && table.Has("hm0") && table.Has("dirm"))
        || (table.Has("fecha") && table.Has("alturasignifdeloleaje"));

    // The listing is of the model, whose wind is at 10 m. The portal also exports buoys, whose wind is not.
    public static Table WithSimarHeights(Table table) =>
        table with
        {
            Headings = Array.ConvertAll(table.Headings, heading =>
                heading.Key == "velv" ? heading with { Height = WindProfile.StandardHeight } : heading
            ),
        };

    /// <summary>SWAN's directions are Cartesian unless its run has SET NAUTICAL, and its table does not say.</summary>
    public static Table WithSwanDoubts(Table table)
    {
        const string Doubt =
            "a SWAN table does not say whether its directions are nautical ('direction: from') "
            + "or, as by default, Cartesian ('direction: cartesian')";
        static Heading Amend(Heading heading)
        {
            var named = heading.Key switch
            {
                "dir" => heading with { Alias = "mean wave direction" },
                "xvel" => heading with { Alias = "x water velocity" },
                "yvel" => heading with { Alias = "y water velocity" },
                _ => heading,
            };
            var meaning = HeadingMeaning.Read(named);
            var height = meaning is { IsOfWind: true } ? WindProfile.StandardHeight : named.Height;
            return named with { Doubt = meaning?.Variable.IsDirection() == true ? Doubt : null, Height = height };
        }

        return table with
        {
            Headings = Array.ConvertAll(table.Headings, Amend),
        };
    }
}
