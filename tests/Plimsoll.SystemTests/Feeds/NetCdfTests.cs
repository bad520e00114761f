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
