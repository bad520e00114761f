using System.Globalization;
using System.Text;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Feeds;

/// <summary>Users' own tables, as they name, save and damage them.</summary>
public class OwnTableTests
{
    private static readonly (DateTime Time, double Hs, double Air)[] Rows =
    [
        (new(2020, 4, 12, 22, 30, 0), 1.25, -1.5),
        (new(2020, 4, 12, 23, 30, 0), 2.5, 0.25),
        (new(2020, 4, 13, 0, 30, 0), 3.75, 12),
    ];

    public static TheoryData<string> Savings { get; } =
    [
        "bom",
        "utf16",
        "utf16-be",
        "windows-1252",
        "semicolons",
        "tabs",
        "spaces",
        "title",
        "blank rows",
        "upper",
        "quoted",
        "sep line",
        "padded",
        "units row",
        "ruled",
        "cells of two lines",
        "full width",
        "gzip",
        "zip",
        "xlsx",
        "xlsx with a title",
        "d/M/yyyy H:mm",
        "M/d/yyyy h:mm tt",
        "dd.MM.yyyy HH:mm",
        "dd-MMM-yyyy HH:mm",
        "d MMMM yyyy HH:mm",
        "yyyy/MM/dd HH:mm:ss",
        "yyyyMMddHHmm",
        "yyyy-MM-dd','HH:mm",
        "yyyy,M,d,H,m",
        "offset",
        "epoch",
        "epoch ms",
        "serial days",
    ];

    [Theory]
    [MemberData(nameof(Savings))]
    public void A_table_as_people_save_it_reads_like_the_clean_one(string saving)
    {
        var file = Samples.Read(SavedBytes(saving));

        Assert.Equal(Rows.Select(row => $"{row.Time:s}"), file.Times());
        Assert.Equal(Rows.Select(row => row.Hs), file.Values(SeaVariable.Hs));
        Assert.Equal(Rows.Select(row => row.Air), file.Values(SeaVariable.AirTemp));
        Assert.Empty(file.Damage.Named);
    }

    [Theory]
    [InlineData("Hm0", "hs", 10)]
    [InlineData("Significant Wave Height (ft)", "hs", 3.048)]
    [InlineData("sea_surface_wave_significant_height [cm]", "hs", 0.1)]
    [InlineData("hs_ft", "hs", 3.048)]
    [InlineData("sea_surface_wave_period_at_variance_spectral_density_maximum", "tp", 10)]
    [InlineData("Wind speed (knots)", "wind_speed", 5.14444)]
    [InlineData("WindSpeed [km/h]", "wind_speed", 2.77778)]
    [InlineData("wind mph", "wind_speed", 4.4704)]
    [InlineData("sea_water_speed (cm s-1)", "current_speed", 0.1)]
    [InlineData("Air temp (°F)", "air_temp", -12.2222)]
    [InlineData("Pressure (kPa)", "pressure", 100)]
    public void A_heading_gives_the_variable_and_its_unit(string heading, string variable, double expected)
    {
        var file = Samples.Read($"time,{heading}\n2020-01-01T00:00Z,10\n");

        var values = file.Values((SeaVariable)Array.IndexOf(SeaVariables.Names, variable));
        Check.Near(expected, Assert.Single(values), 1e-5);
    }

    [Theory]
    [InlineData("time,hs\n03/04/2020 10:00,1\n04/04/2020 10:00,2", "f:2: '03/04/2020 10:00' is ambiguous")]
    [InlineData("time,hs\n13/04/2020 10:00,1\n04/14/2020 10:00,2", "line 2 has the day first, and line 3 the month")]
    [InlineData("time (CET),hs\n2020-01-01 10:00,1", "is not in UTC")]
    [InlineData("time,hs (fathoms)\n2020-01-01 10:00,1", "'fathoms' is not a known unit of hs")]
    [InlineData("time,hs (ft)\nUTC,m\n2020-01-01 10:00,1", "'ft or m' is not a known unit of hs")]
    [InlineData("time,period,direction\n2020-01-01 10:00,1,2", "no column was recognised as a sea-state variable")]
    [InlineData("time;pressure\n2020-01-01 10:00;1,013\n2020-01-01 11:00;1013.5\n2020-01-01 12:00;998.5", "1,013")]
    public void What_could_be_read_in_two_ways_gets_a_message_that_names_the_cause(string text, string cause)
    {
        Assert.Contains(cause, WarningsOrRefusal(text));
    }

    [Theory]
    [InlineData("T01:00Z,2.5,8", "T01:00Z,2.S,8", "1 3", "7 8 9", "f:3: hs is '2.S'")]
    [InlineData("01-01T01:00Z", "02-30T01:00Z", "1 3", "7 9", "f:3: '2020-02-30T01:00Z' is not a date")]
    [InlineData(",2.5,8", ",8", "1 3", "7 9", "f:3: the line has 2 fields")]
    [InlineData(",2.5,8", ",2,5,8", "1 3", "7 9", "f:3: the line has 4 fields")]
    [InlineData(",2.5,8", ",\"2.5,8", "1 3", "7 9", "f:3:")]
    public void Damage_costs_its_own_field_or_line_and_is_named(
        string original,
        string damaged,
        string heights,
        string periods,
        string warning
    )
    {
        const string Sound = "time,hs,tp\n2020-01-01T00:00Z,1,7\n2020-01-01T01:00Z,2.5,8\n2020-01-01T02:00Z,3,9\n";

        var file = Samples.Read(Sound.Replace(original, damaged));

        Assert.Equal(heights, string.Join(' ', file.Values(SeaVariable.Hs)));
        Assert.Equal(periods, string.Join(' ', file.Values(SeaVariable.Tp)));
        Assert.StartsWith(warning, Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_row_of_missing_values_is_not_taken_for_the_header()
    {
        static string Cells(int hour) => hour == 4 ? "NaN,NaN,NaN,NaN" : "1,9,7,1000";
        var lines = Enumerable.Range(0, 40).Select(hour => $"{Weather.Start.AddHours(hour):s}Z,{Cells(hour)}\n");

        var file = Samples.Read("time,hs,tp,tz,pressure\n" + string.Concat(lines));

        Assert.Equal(40, file.Observations.Count);
    }

    private static string WarningsOrRefusal(string text)
    {
        try
        {
            return string.Join('\n', Samples.Read(text).Warnings);
        }
        catch (BadInputException error)
        {
            return error.Message;
        }
    }

    private static byte[] SavedBytes(string saving)
    {
        var clean = Table(time => $"{time:s}Z");
        var utf8 = Encoding.UTF8.GetBytes(clean);
        var tabbed = clean.Replace(',', '\t').Replace("\n", "\r\n");
        object[] title = ["Buoy 7, April 2020"];
        object[] blank = [];
        object[][] cells =
        [
            ["time", "hs (m)", "air temperature (°C)"],
            .. Rows.Select(row => new object[] { row.Time, row.Hs, row.Air }),
        ];
        return saving switch
        {
            "bom" => [.. Encoding.UTF8.Preamble, .. utf8],
            "utf16" => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(tabbed)],
            "utf16-be" => Encoding.BigEndianUnicode.GetBytes(clean),
            "windows-1252" => Encoding.Latin1.GetBytes(clean),
            "gzip" => Packed.Gzip(utf8),
            "zip" => Packed.Zip(("data/a.csv", utf8), ("__MACOSX/._a.csv", [0, 5, 22, 7])),
            "xlsx" => Packed.Workbook(cells),
            "xlsx with a title" => Packed.Workbook([title, blank, .. cells]),
            _ => Encoding.UTF8.GetBytes(SavedText(saving, clean)),
        };
    }

    private static string SavedText(string saving, string clean) =>
        saving switch
        {
            "semicolons" => clean.Replace(',', ';').Replace('.', ','),
            "tabs" => clean.Replace(',', '\t'),
            "spaces" => clean.Replace("air temperature", "air_temp").Replace(",", "   "),
            "title" => $"Buoy 7, April 2020\nExported 2020-05-01, by the night shift,\n\n{clean}",
            "blank rows" => clean.Replace("\n", "\n,,\n\n"),
            "upper" => clean.ToUpperInvariant(),
            "quoted" => $"\"{clean.TrimEnd().Replace(",", "\",\"").Replace("\n", "\"\n\"").Replace('.', ',')}\"",
            "sep line" => $"sep=;\n{clean.Replace(',', ';')}",
            "padded" => clean.Replace(",", " , ").Replace("\n", ",,\n"),
            "units row" => clean.Replace("time,hs (m),air temperature (°C)", "time,hs,air temperature\nUTC,m,degree_C"),
            "ruled" => clean.Replace("(°C)\n", "(°C)\n-,-,-\n"),
            "cells of two lines" => clean
                .Replace("hs (m)", "\"hs\n(m)\"")
                .Replace("(°C)\n", "(°C),note\n")
                .Replace("-1.5\n", "-1.5,\"a \"\"rogue\"\",\r\nat 2,5\"\n")
                .Replace("0.25\n", "0.25,\n")
                .Replace("12\n", "12,\n"),
            "full width" => clean.Replace("1.25", "１．２５"),
            "offset" => Table(time => $"{time.AddHours(5.5):s}+05:30"),
            "epoch" => Table(time => $"{(time - DateTime.UnixEpoch).TotalSeconds}"),
            "epoch ms" => Table(time => $"{(time - DateTime.UnixEpoch).TotalMilliseconds}"),
            "serial days" => Table(time => $"{time.ToOADate():F6}"),
            _ => TableWithTimesAs(saving),
        };

    private static string TableWithTimesAs(string format)
    {
        var heading = format.Count(letter => letter == ',') switch
        {
            0 => "time",
            1 => "date,time",
            _ => "year,month,day,hour,minute",
        };
        return Table(time => time.ToString(format, CultureInfo.InvariantCulture), heading);
    }

    private static string Table(Func<DateTime, string> time, string heading = "time")
    {
        var lines = Rows.Select(row => $"{time(row.Time)},{row.Hs},{row.Air}\n");
        return $"{heading},hs (m),air temperature (°C)\n{string.Concat(lines)}";
    }
}
