using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Feeds;

/// <summary>Layouts that providers document, and of which the test data has no file.</summary>
public class ProviderFormatTests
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

        Assert.Equal(("cdip-nc", "2020-09-13T12:26:40"), (file.Format, file.Times()[0]));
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
              int VHM0(TIME, DEPTH); VHM0:units = "m"; VHM0:_FillValue = -2147483647; VHM0:scale_factor = 0.001; VHM0:_DeflateLevel = 4; VHM0:_Shuffle = "true"; VHM0:_ChunkSizes = 2, 2;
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

    [Theory]
    [InlineData(
        "Battery Voltage (V) ,Power (W) ,Humidity (%rel) ,Epoch Time ,Significant Wave Height (m) ,Peak Period (s) ,Mean Period (s) ,Peak Direction (deg) ,Mean Direction (deg) ,Wind Speed (m/s)\n4.1,-0.3,50,1600000000,2.5,10.24,7,280,290,-\n",
        "spotter-csv"
    )]
    [InlineData(
        "time (UTC),latitude (degrees_north),wave_ht_sig (m),wave_period_max (s)\n2020-09-13T12:26:40Z,44.5,2.5,10.24\n",
        "erddap-csv"
    )]
    [InlineData(
        "time,sea_surface_wave_significant_height,sea_surface_wave_period_at_variance_spectral_density_maximum\nUTC,m,s\n2020-09-13T12:26:40Z,2.5,10.24\n",
        "erddap-csv"
    )]
    [InlineData("STN_ID,DATE,Q_FLAG,VCAR,VTPK,VWH$,VTP$,\r\nC44137,09/13/2020 12:26:40,0,,,2.5,10.24\r\n", "meds-csv")]
    [InlineData("""[{"time": 1600000000, "hs": 2.5, "tp": "10.24"}]""", "json")]
    public void A_documented_layout_is_recognised(string text, string format)
    {
        var file = Samples.Read(text);

        Assert.Equal(
            (format, "2020-09-13T12:26:40", 2.5, 10.24),
            (
                file.Format,
                file.Times().Single(),
                file.Values(SeaVariable.Hs).Single(),
                file.Values(SeaVariable.Tp).Single()
            )
        );
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public async Task A_file_of_several_stations_is_not_replayed_as_one()
    {
        using var scratch = new Scratch();
        var data = scratch.Write("d.csv", "station,time,hs\nM2,2020-01-01T00:00Z,1\nM3,2020-01-01T00:00Z,7\n");

        (
            await Cli.RunAsync("replay", scratch.Write("s.yaml", SampleSites.Jacket), data, "--out", scratch["out"])
        ).Refused("2 stations (M2, M3)", "--station");
        Assert.Equal(7, (await Cli.ReplayAsync(SampleSites.Jacket, data, "--station", "m3")).Table.Rows.Single()["hs"]);
    }
}
