using System.Text;
using Plimsoll.Common;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Feeds;

/// <summary>The layouts of instruments and models, and what a file says outside its header.</summary>
public class LayoutTests
{
    [Theory]
    [InlineData("toa5", "hs 2.5; wind_speed 12; wind_gust 17; wind_dir 200")]
    [InlineData("swan-table", "hs 2.5; tp 10; wind_speed 12")]
    [InlineData("datawell-his", "hs 2.5; tp 10; tz 6.1; wave_dir 200; sea_temp 14.5")]
    [InlineData("datawell-hiw", "hs 2.5; hmax 4.1; tz 6.1")]
    [InlineData("ww3-table", "hs 2.5; tp 10; wave_dir 200")]
    [InlineData(
        "ww3-spectra",
        "hs 2.5; tp 10; tz 10; wave_dir 270; wind_speed 12; wind_dir 200; current_speed 0.5; current_dir 270"
    )]
    [InlineData("nora10", "hs 2.5; tp 10; wave_dir 200; wind_speed 12; wind_dir 190; pressure 998.3")]
    [InlineData("simar", "hs 2.5; tp 10; tz 6.1; wave_dir 200; wind_speed 12; wind_dir 190")]
    [InlineData("simar portal", "hs 2.5; tp 10; wave_dir 200")]
    [InlineData("nrel-csv", "hs 2.5; tp 10")]
    [InlineData("open-meteo-csv", "hs 2.5")]
    [InlineData("open-meteo-json", "hs 2.5; wind_speed 12")]
    [InlineData("csv long", "hs 2.5; wind_speed 12; wind_dir 216.87")]
    public void A_layout_is_recognised_with_its_units_and_its_zone(string layout, string values)
    {
        var file = Samples.Read(Layouts.Texts[layout]);

        Assert.Equal(layout.Split(' ')[0], file.Format);
        Assert.Equal("2020-09-13T12:00:00", file.Times()[0]);
        Assert.Equal(values, file.Describe());
        Assert.DoesNotContain(file.Columns, column => column.UnitAssumed);
    }

    [Theory]
    [InlineData("# hs: significant wave height, total (ft)", "hs 3.05; wind_speed 10")]
    [InlineData("Units: hs=cm, wspd=kn", "hs 0.1; wind_speed 5.14")]
    [InlineData("Units: feet, knots", "hs 3.05; wind_speed 5.14")]
    [InlineData("All heights in feet\nWind speeds are in knots.", "hs 3.05; wind_speed 5.14")]
    [InlineData("# hs measured in 30 m of water", "hs 10; wind_speed 10")]
    public void A_unit_above_the_header_counts(string title, string values)
    {
        Assert.Equal(values, Samples.Read($"{title}\ntime,hs,wspd\n2020-01-01T00:00Z,10,10\n").Describe());
    }

    [Theory]
    [InlineData("time (UTC+8),hs\n2020-01-01 08:00,1")]
    [InlineData("time,hs\nGMT-03:30,m\n2019-12-31 20:30,1")]
    [InlineData("# Time zone: UTC+08:00\ntime,hs\n2020-01-01 08:00,1")]
    [InlineData("Times are in Europe/Oslo\ntime,hs\n2020-01-01 01:00,1")]
    [InlineData("time,utc_offset,hs\n2020-01-01 05:30,+05:30,1")]
    public void A_stated_offset_is_applied(string text)
    {
        var file = Samples.Read(text);

        Assert.Equal(["2020-01-01T00:00:00"], file.Times());
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("Time zone: CET\ntime,hs\n2020-01-01 08:00,1", "is not in UTC")]
    [InlineData("GRIB\0\0\0\u0002 and so on", "grib_to_netcdf")]
    [InlineData("2020-01-01T00:00Z,1.5,9\n2020-01-01T01:00Z,1.6,9\n", "it has no header")]
    [InlineData("time (dd/mm/yyyy),hs\n13/04/2020 10:00,1\n04/14/2020 11:00,2", "line 3 the month")]
    [InlineData("time (dd/mm/yyyy),hs\n04/12/2020 10:00,1\n04/13/2020 11:00,2", "against the order that is given")]
    [InlineData("time,hs\n2020-11-03 10:00,1\n2020-12-03 11:00,1\n13/03/2020 10:00,2", "day and month swapped")]
    public void A_refusal_gives_the_true_cause(string text, string cause)
    {
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Samples.Read(text)).Message);
    }

    [Theory]
    [InlineData("     ft   cm")]
    [InlineData("UTC  [ft] [cm]")]
    public void Units_between_spaces_go_to_their_own_columns(string units)
    {
        Assert.Equal("hs 3.05; hmax 5", Samples.Read($"time hs hmax\n{units}\n2020-01-01T00:00Z 10 500\n").Describe());
    }

    [Theory]
    [InlineData("toa5")]
    [InlineData("open-meteo-csv")]
    [InlineData("nrel-csv")]
    public void A_title_above_a_layout_changes_nothing(string layout)
    {
        var file = Samples.Read($"Platform B\n{Layouts.Texts[layout]}");

        Assert.Equal("2020-09-13T12:00:00", file.Times()[0]);
        Assert.StartsWith("hs 2.5", file.Describe());
    }

    [Theory]
    [InlineData(",Wind sea,,Total,\ntime,Hs,Tp,Hs,Tp\n2020-01-01T00:00Z,1,4,3,12", "hs 3; tp 12")]
    [InlineData("# Directions are going to\ntime,wave_dir,hs\n2020-01-01T00:00Z,90,1", "hs 1")]
    public void A_qualifier_above_the_header_counts(string text, string values)
    {
        Assert.Equal(values, Samples.Read(text).Describe());
    }

    [Fact]
    public void Rows_under_a_second_header_with_other_columns_are_named_and_not_misread()
    {
        var file = Samples.Read(
            "time,hs,tp\n2020-01-01T00:00Z,1,9\n2020-01-01T01:00Z,2,9\ntime,tp,hs\n2020-01-01T02:00Z,9,3\n"
                + "time,hs,tp\n2020-01-01T03:00Z,4,9\n"
        );

        Assert.Equal("hs 1 2 4; tp 9 9 9", file.Describe());
        Assert.Contains("f:5: the line is of another table", file.Warnings.Last());
    }

    [Fact]
    public void A_large_file_reads_alike_across_the_pieces_in_which_it_is_decoded()
    {
        const int Rows = 30_000;
        var lines = Enumerable.Range(0, Rows).Select(row => $"{1_600_000_000 + row},{row % 20},\"5 °C,\r\nfair\"\r\n");

        var file = Samples.Read($"time,hs,remark\r\n{string.Concat(lines)}x,1,\r\n");

        Assert.Equal(
            Enumerable.Range(0, Rows).Select(row => row % 20.0),
            file.Observations.Select(row => row.Values[0])
        );
        Assert.StartsWith($"f:{(2 * Rows) + 2}:", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("<sheets>", "<workbookPr date1904='1'/><sheets>", "2024-03-02T06:00:00")]
    [InlineData("</row></sheetData>", "<c r='XFD3'><v>1</v></c></row></sheetData>", "2020-03-01T06:00:00")]
    public void A_workbook_is_read_with_1904_dates_or_a_stray_cell(string original, string changed, string time)
    {
        var day = new DateTime(2020, 3, 1, 6, 0, 0);
        var parts = Packed.WorkbookParts([
            ["time", "hs"],
            [day, 1.5],
            [day.AddHours(1), 1.5],
        ]);
        byte[] Change(byte[] xml) => Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(xml).Replace(original, changed));

        var file = Samples.Read(Packed.Zip([.. parts.Select(part => (part.Name, Change(part.Content)))]));

        Assert.Equal(time, file.Times()[0]);
        Assert.DoesNotContain(file.Warnings, warning => warning.Contains("fields"));
    }
}
