using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Meanings;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>
/// Takes from the lines above a header what they say of its table: units, a zone and a wind's height.
/// </summary>
internal static partial class TitleRows
{
    private const int LongestLine = 300;

    /// <exception cref="BadInputException">A stated offset is no time zone's.</exception>
    public static Table Apply(Table table, List<TableRow> rows)
    {
        if (rows.Count == 0)
        {
            return table;
        }

        var lines = table.Preamble.Split('\n').Where(line => line.Length <= LongestLine).Select(Trim).ToList();
        var pairs = KeysOverValues([.. rows.SkipWhile(row => !TableLayout.IsOfFileKeys(row))]);
        List<StatedUnit> units =
        [
            .. pairs.Where(pair => Units.IsKnown(pair.Value)).Select(pair => new StatedUnit(pair.Key, pair.Value)),
            .. lines.SelectMany(UnitsIn),
        ];
        var height = lines.Select(line => AnemometerHeight().Match(line)).FirstOrDefault(match => match.Success);
        return table with
        {
            Headings =
            [
                .. TitleQualifiers.Apply(table, rows[^1], lines).Select(heading => Amend(heading, units, height)),
            ],
            Zone = ZoneIn(table.Name, pairs) ?? lines.Select(ZoneIn).FirstOrDefault(zone => zone is not null),
            Notes = NoteUnreadRows(table, rows),
        };
    }

    private static string Trim(string line) => line.Trim('#', '%', '/', ' ', '\t', '.');

    private static string[] NoteUnreadRows(Table table, List<TableRow> rows)
    {
        var unread = rows.Count(row => row.Width > 1 && DateText.Parse(row[0]) is not null);
        if (unread < 2)
        {
            return [];
        }

        return [$"{table.Name}:{table.HeaderLine}: {unread} rows above this header are not read. Split the file."];
    }

    // Open-Meteo and NREL start with a row of keys, and a row of their values for each place.
    private static Dictionary<string, string> KeysOverValues(List<TableRow> rows)
    {
        var pairs = new Dictionary<string, string>();
        if (rows.Count == 0)
        {
            return pairs;
        }

        var values = rows.Skip(1).TakeWhile(row => row.Width == rows[0].Width && row[0] != "time").ToList();
        for (var column = 0; column < rows[0].Width; column++)
        {
            if (values.Select(row => row[column]).Distinct().ToList() is [var value])
            {
                pairs.TryAdd(Heading.Parse(rows[0][column]).Key, value);
            }
        }

        return pairs;
    }

    private static StatedZone? ZoneIn(string name, Dictionary<string, string> pairs)
    {
        if (pairs.TryGetValue("utcoffsetseconds", out var seconds))
        {
            return new StatedZone(TimeZones.FromStatedSeconds(name, seconds), seconds, IsCertain: true);
        }

        // NREL's "Time Zone" is that of the rows, and its "Local Time Zone" that of the place.
        var hasHours = pairs.TryGetValue("timezone", out var hours) && Fields.TryNumber(hours, out _);
        return hasHours ? new StatedZone(TimeZones.ParseStated(hours!), $"Time Zone {hours}") : null;
    }

    private static StatedZone? ZoneIn(string line)
    {
        var statement = ZoneStatement().Match(line);
        if (!statement.Success)
        {
            return null;
        }

        var said = statement.Groups["zone"].Value.Trim();
        var zone = TimeZones.OffsetIn(said) ?? TimeZones.ParseStated(said);
        var label = new TimeLabel([Heading.Parse(said)]);
        if (zone is null && !label.NamesLocalZone)
        {
            return label.NamesUtc ? new StatedZone(ClockZone.Utc, line) : null;
        }

        return new StatedZone(zone, line);
    }

    // A line may list several, as "Units: hs=ft, wind=kn" does, or describe one, as "Hs: wave height, total (ft)".
    private static List<StatedUnit> UnitsIn(string line)
    {
        var list = UnitsLabel().Replace(line, "");
        var clauses = list.Split([',', ';', '\t'], StringSplitOptions.TrimEntries);
        var ofClauses = clauses.Select(UnitIn).OfType<StatedUnit>().ToList();
        if (ofClauses.Count > 1)
        {
            return ofClauses;
        }

        if (list.Length < line.Length && Array.TrueForAll(clauses, Units.IsKnown))
        {
            return [.. clauses.Select(unit => new StatedUnit("", unit))];
        }

        return UnitIn(list) is { } whole ? [whole, .. ofClauses] : ofClauses;
    }

    private static StatedUnit? UnitIn(string clause)
    {
        var parts = Delimiter().Split(clause).Select(part => part.Trim()).Where(part => part.Length > 0).ToList();
        return parts is [var subject, .., var unit] && Units.IsKnown(unit) ? new StatedUnit(subject, unit) : null;
    }

    private static Heading Amend(Heading heading, List<StatedUnit> units, Match? height)
    {
        var meaning = HeadingMeaning.Read(heading);
        if (height is not null && meaning is { IsOfWind: true, Height: null })
        {
            var metres = double.Parse(height.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
            heading = heading with { Height = metres };
        }

        if (heading.Unit.Length > 0 || heading.Key.Length == 0)
        {
            return heading;
        }

        var stated = units.FindAll(unit => unit.Subject == heading.Text);
        if (stated.Count == 0)
        {
            stated = units.FindAll(unit => Heading.Parse(unit.Subject).Key == heading.Key);
        }

        if (stated.Count == 0 && meaning is { Unit: "" })
        {
            stated = units.FindAll(unit => IsAbout(unit, meaning.Variable));
        }

        if (stated.Count == 0)
        {
            return heading;
        }

        var rival = stated.Find(other => Units.Contradict(other.Unit, stated[0].Unit));
        return heading with { Unit = rival is null ? stated[0].Unit : $"{stated[0].Unit} or {rival.Unit}" };
    }

    private static bool IsAbout(StatedUnit stated, SeaVariable variable)
    {
        if (Units.FindConversion(variable, stated.Unit) is null)
        {
            return false;
        }

        var subject = string.Join(
            ' ',
            Heading.SplitWords(stated.Subject).Where(word => word is not ("all" or "values"))
        );
        var named = Wording.Read(subject, "") ?? Wording.Read(subject.TrimEnd('s'), "");
        if (named is { LeftOut: null })
        {
            // A gust is in the unit of the wind, and the highest wave in that of the waves.
            return variable == named.Variable || variable == PeakOf(named.Variable);
        }

        return subject is "" or "heights" or "waves" or "speeds" or "temperatures" or "periods" or "directions";
    }

    private static SeaVariable? PeakOf(SeaVariable variable) =>
        variable switch
        {
            SeaVariable.Hs => SeaVariable.Hmax,
            SeaVariable.WindSpeed => SeaVariable.WindGust,
            _ => null,
        };

    [GeneratedRegex(@"[:=;,()\[\]\t]| - |\s(?:(?:is|are) )?(?:given )?in\s", RegexOptions.IgnoreCase)]
    private static partial Regex Delimiter();

    [GeneratedRegex(@"^units?\s*[:=,;\t]\s*", RegexOptions.IgnoreCase)]
    private static partial Regex UnitsLabel();

    [GeneratedRegex(
        @"(?:time[ _]?zone|utc[ _]offset|\b(?:times|timestamps|dates) (?:are in|are|in)\b|\btime (?:is in|in)\b)"
            + @"[\s:=,;]*(?<zone>.+)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ZoneStatement();

    [GeneratedRegex(
        @"(?:anemometer|wind(?: sensor| speed)?)[ _](?:height|at)[\s:=,;]*([0-9]{1,3}(?:[.,][0-9]+)?) ?m\b(?!/)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AnemometerHeight();

    /// <summary>A unit, and the words for what is in it; those are empty if the line has none.</summary>
    private sealed record StatedUnit(string Subject, string Unit);
}
