using System.Text;
using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Feeds;

public class NdbcReaderTests
{
    private const string Clean = """
        #YY  MM DD hh mm WDIR WSPD GST  WVHT   DPD   APD MWD   PRES  ATMP  WTMP  DEWP  VIS  TIDE
        #yr  mo dy hr mn degT m/s  m/s     m   sec   sec degT   hPa  degC  degC  degC  nmi    ft
        2010 02 03 04 50  99 11.5 14.0  3.25  9.09  6.50 999  999.0  -1.5   3.0 999.0 99.0 99.00
        2010 02 03 05 50 999 99.0 99.0 99.00 99.00 99.00 120 9999.0 999.0   3.1 999.0 99.0 99.00
        2010 02 03 06 50 360  0.0  1.0  3.50 10.00  6.75 130 1001.5  -2.0   3.2 999.0 99.0 99.00

        """;

    public static TheoryData<string> Savings { get; } =
    [
        "bom",
        "utf16",
        "utf16-be-bare",
        "crlf",
        "cr",
        "gzip",
        "lower",
        "upper",
        "tabs",
        "commas",
        "semicolons",
        "quoted",
        "title",
    ];

    [Fact]
    public void A_missing_marker_belongs_to_its_own_column()
    {
        var rows = Read(Clean).Observations;

        Assert.Equal(new DateTimeOffset(2010, 2, 3, 4, 50, 0, TimeSpan.Zero).ToUnixTimeSeconds(), rows[0].Time);
        Assert.Equal(99, rows[0].Values[(int)SeaVariable.WindDir]);
        Assert.Equal(999, rows[0].Values[(int)SeaVariable.Pressure]);
        Assert.Equal(-1.5, rows[0].Values[(int)SeaVariable.AirTemp]);
        Assert.Equal([120, 3.1], rows[1].Values.Where(double.IsFinite));
    }

    [Fact]
    public void Files_of_different_eras_joined_end_to_end_are_read_each_by_its_own_header()
    {
        var rows = Read("YY MM DD hh WD WSPD WVHT BAR\n98 12 31 23 010 05.2 .5 0978.4\n" + Clean).Observations;

        Assert.Equal("1998-12-31T23:00:00Z", IsoTime.Format(rows[0].Time));
        Assert.Equal(0.5, rows[0].Values[(int)SeaVariable.Hs]);
        Assert.Equal(3.25, rows[1].Values[(int)SeaVariable.Hs]);
    }

    [Theory]
    [MemberData(nameof(Savings))]
    public void A_file_as_people_save_it_reads_like_the_clean_one(string saving)
    {
        var file = Read(SavedBytes(saving));

        Assert.Equal(
            Read(Clean).Observations.SelectMany(row => row.Values.Append(row.Time)),
            file.Observations.SelectMany(row => row.Values.Append(row.Time))
        );
        Assert.Empty(file.Damage.Named);
    }

    [Theory]
    [InlineData(" 3.50 ", " 3.5O ", 3, "f:5: WVHT is '3.5O'")]
    [InlineData(" 3.50 ", " 1e999 ", 3, "f:5: WVHT is '1e999'")]
    [InlineData("02 03 06", "02 30 06", 2, "f:5: '2010 02 30 06 50...' is not a date")]
    [InlineData(" 0.0  1.0 ", " ", 2, "f:5: the line has 16 fields")]
    [InlineData(" 0.0 ", " ", 2, "f:5: the line has one field fewer")]
    public void Damage_costs_only_its_own_field_or_line_and_is_named(
        string original,
        string damaged,
        int rows,
        string warning
    )
    {
        var file = Read(Clean.Replace(original, damaged));

        Assert.Equal(rows, file.Observations.Count);
        Assert.StartsWith(warning, Assert.Single(file.Damage.Warnings("f")));
        Assert.Equal([3.25], file.Observations.Select(row => row.Values[0]).Where(double.IsFinite));
    }

    [Theory]
    [InlineData(" \n", "empty")]
    [InlineData("<!DOCTYPE html>\n<html><body>404</body></html>", "HTML page")]
    [InlineData("Unable to access data file", "starts with 'Unable to access")]
    [InlineData("#YY MM DD hh mm WVHT\n", "no observations")]
    [InlineData("#YY MM DD hh mm SRAD1 SWRAD\n2020 01 01 00 00 1 1", "holds no waves, wind or current")]
    [InlineData("#YY MM DD hh mm WVHT\n#yr mo dy hr mn ft\n2020 01 01 00 00 9", "WVHT is in ft")]
    [InlineData("\u0089HDF\r\n\u001a\n\0\0\0\b", "binary")]
    public void What_is_not_such_a_file_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Read(text)).Message);

    [Fact]
    public void A_header_that_is_too_long_is_refused_with_the_cause()
    {
        var text = $"YY MM DD hh WVHT{new string(' ', 5000)}DPD\n98 01 01 00 1.0 8.0\n";

        var error = Assert.Throws<BadInputException>(() => Read(text));

        Assert.Contains("f:1: the line is longer than 4096 characters", error.Message);
    }

    [Fact]
    public void A_gzip_file_cut_short_is_refused_and_not_half_read()
    {
        var whole = Packed.Gzip(Encoding.UTF8.GetBytes(Weather.Ndbc(Weather.Days(30))));

        var error = Assert.Throws<BadInputException>(() => Read(whole[..3000]));

        Assert.Contains("cut short", error.Message);
    }

    private static byte[] SavedBytes(string saving) =>
        saving switch
        {
            "bom" => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Clean)],
            "utf16" => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Clean)],
            "utf16-be-bare" => Encoding.BigEndianUnicode.GetBytes(Clean),
            "gzip" => Packed.Gzip(Encoding.UTF8.GetBytes(Clean)),
            _ => Encoding.Latin1.GetBytes(SavedText(saving)),
        };

    private static string SavedText(string saving)
    {
        static string Separated(string separator) => Regex.Replace(Clean, " +", separator);
        static string QuotedWithComma(Match field) => $"\"{field.Value.Replace('.', ',')}\"";

        return saving switch
        {
            "crlf" => Clean.Replace("\n", "\r\n\r\n"),
            "cr" => Clean.Replace('\n', '\r'),
            "lower" => Clean.ToLowerInvariant(),
            "upper" => Clean.ToUpperInvariant(),
            "tabs" => Separated("\t"),
            "commas" => Separated(",").Replace("\n", ",,\n") + ",,,,\n",
            "semicolons" => Separated(";").Replace('.', ','),
            "quoted" => Regex.Replace(Separated(","), "[^,\n]+", QuotedWithComma),
            _ => "Bouée 46035, 57° N\n\n" + Clean,
        };
    }

    private static FeedFile Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    private static FeedFile Read(byte[] bytes) => FeedFile.Read("f", new MemoryStream(bytes));
}
