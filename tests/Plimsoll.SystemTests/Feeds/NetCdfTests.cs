using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Feeds;

/// <summary>Providers' NetCDF layouts, in files that Unidata's ncgen writes.</summary>
public class NetCdfTests
{
    [Theory]
    [InlineData("classic")]
    [InlineData("64-bit offset")]
    [InlineData("cdf5")]
    [InlineData("netCDF-4")]
    [InlineData("netCDF-4 classic model")]
    public void CDIP_is_read_in_every_kind_of_NetCDF(string kind)
    {
        var file = Samples.Read(Samples.NetCdf(Samples.Cdip, kind));

        Assert.Equal("cdip-nc", file.Format);
        Assert.Equal("2020-09-13T12:26:40", file.Times()[0]);
        Assert.Equal([1.23, 1.31, 9.9], file.Values(SeaVariable.Hs));
        Assert.Equal([18.15, 18.2], file.Values(SeaVariable.SeaTemp));
        Assert.Equal([false, false, true, false], file.Observations.Take(4).Select(row => row.FlaggedByProvider != 0));
    }

    [Theory]
    [InlineData("classic")]
    [InlineData("netCDF-4")]
    public void A_grid_is_read_at_the_nearest_wet_point_with_its_versions_merged(string kind)
    {
        var grid = Samples.NetCdf(Layouts.Grid, kind);

        var refusal = Assert.Throws<BadInputException>(() => Samples.Read(grid));
        var file = Samples.Read(grid, new ColumnMap { Position = new(56.55, -0.5) });

        Assert.Contains("a grid of 2 by 3 places", refusal.Message);
        Assert.Equal("hs 2.5 3.5; wind_speed 5 20; wind_dir 216.87 0", file.Describe());
        Assert.Equal(100, file.WindHeights[SeaVariable.WindSpeed]);
        Assert.Contains("read at 56.5,359.0", file.Notes[0]);
    }

    [Theory]
    [InlineData("classic")]
    [InlineData("netCDF-4")]
    public void Point_spectra_are_chosen_by_name_or_by_position(string kind)
    {
        var spectra = Samples.NetCdf(Layouts.PointSpectra, kind);

        Assert.Equal(["north", "south"], Samples.Read(spectra).Stations);
        Assert.All([new ColumnMap { Station = "South" }, new ColumnMap { Position = new(50.1, 2) }], map =>
            Assert.Equal("hs 2.5; tp 10; tz 10; wave_dir 270", Samples.Read(spectra, map).Describe())
        );
    }

    [Theory]
    [InlineData("float ATMP(time); ATMP:standard_name = \"air_pressure\";", "ATMP = 990, 991;", "pressure 990 991")]
    [InlineData(
        "byte hs(time); hs:_Unsigned = \"true\"; hs:_FillValue = -1b; hs:scale_factor = 0.1;",
        "hs = -106, -1;",
        "hs 15"
    )]
    [InlineData(
        "float swh(time); swh:long_name = \"Significant height of total swell\"; float tp(time);",
        "swh = 1, 2; tp = 9, 9;",
        "tp 9 9"
    )]
    [InlineData(
        "float depth(depth); float uo(time, depth); float vo(time, depth);",
        "depth = 20, 1; uo = 0, 1, 0, 2; vo = 1, 0, 1, 0;",
        "current_speed 1 2; current_dir 90 90"
    )]
    [InlineData(
        "float hs(time); hs:ancillary_variables = \"q\"; byte q(time); q:flag_values = 1b, 4b; q:flag_meanings = \"bad good\";",
        "hs = 1, 2; q = 1, 4;",
        "hs 2"
    )]
    [InlineData(
        "float frequency(frequency); frequency:units = \"Hz\"; float spectral_wave_density(time, frequency);"
            + " spectral_wave_density:units = \"(meter * meter)/Hz\"; int mean_wave_dir(time, frequency);",
        "frequency = 0.05, 0.1, 0.15; spectral_wave_density = 0, 1.25, 0, _, _, _; mean_wave_dir = 1, 200, 3, 4, 5, 6;",
        "hs 1; tp 10; tz 10; wave_dir 200"
    )]
    public void What_a_variable_s_attributes_and_dimensions_say_counts(string variables, string data, string values)
    {
        var description =
            "netcdf f { dimensions: time = 2; depth = 2; frequency = 3; variables: int time(time); "
            + $"time:units = \"hours since 2020-01-01\"; {variables} data: time = 0, 1; {data} }}";

        Assert.Equal(values, Samples.Read(Samples.NetCdf(description, "classic")).Describe());
    }

    [Fact]
    public void A_newer_Copernicus_file_is_read_compressed_and_packed_at_the_level_that_has_values()
    {
        const string Copernicus = """
            netcdf c {
            dimensions: TIME = UNLIMITED; DEPTH = 2;
            variables:
              double TIME(TIME); TIME:units = "days since 1950-01-01T00:00:00Z";
              int VHM0(TIME, DEPTH); VHM0:units = "m"; VHM0:_FillValue = -2147483647; VHM0:scale_factor = 0.001;
                VHM0:_DeflateLevel = 4; VHM0:_Shuffle = "true"; VHM0:_ChunkSizes = 2, 2;
              byte VHM0_QC(TIME, DEPTH);
              :platform_code = "6200084";
            data:
              TIME = 25567, 25567.0416666667, 25567.0833333333;
              VHM0 = _, 2345, _, 2500, _, 24000;
              VHM0_QC = 9, 1, 9, 2, 9, 4;
            }
            """;

        var file = Samples.Read(Samples.NetCdf(Copernicus, "netCDF-4"));

        Assert.Equal(["2020-01-01T00:00:00", "2020-01-01T01:00:00", "2020-01-01T02:00:00"], file.Times());
        Assert.Equal([2.345, 2.5, 24], file.Values(SeaVariable.Hs));
        Assert.Equal([false, false, true], file.Observations.Select(row => row.FlaggedByProvider != 0));
    }
}
