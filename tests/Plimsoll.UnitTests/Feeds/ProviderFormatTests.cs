using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Feeds;

/// <summary>Layouts that providers document, and of which the test data has no file.</summary>
public class ProviderFormatTests
{
    [Theory]
    [InlineData(
        "Battery Voltage (V) ,Power (W) ,Humidity (%rel) ,Epoch Time ,Significant Wave Height (m) ,"
            + "Peak Period (s) ,Mean Period (s) ,Peak Direction (deg) ,Mean Direction (deg) ,Wind Speed (m/s)\n"
            + "4.1,-0.3,50,1600000000,2.5,10.24,7,280,290,-\n",
        "spotter-csv"
    )]
    [InlineData(
        "time (UTC),latitude (degrees_north),wave_ht_sig (m),wave_period_max (s)\n"
            + "2020-09-13T12:26:40Z,44.5,2.5,10.24\n",
        "erddap-csv"
    )]
    [InlineData(
        "time,sea_surface_wave_significant_height,sea_surface_wave_period_at_variance_spectral_density_maximum\n"
            + "UTC,m,s\n2020-09-13T12:26:40Z,2.5,10.24\n",
        "erddap-csv"
    )]
    [InlineData("STN_ID,DATE,Q_FLAG,VCAR,VTPK,VWH$,VTP$,\r\nC44137,09/13/2020 12:26:40,0,,,2.5,10.24\r\n", "meds-csv")]
    [InlineData("""[{"time": 1600000000, "hs": 2.5, "tp": "10.24"}]""", "json")]
    public void A_documented_layout_is_recognised(string text, string format)
    {
        var file = Samples.Read(text);

        Assert.Equal(format, file.Format);
        Assert.Equal(["2020-09-13T12:26:40"], file.Times());
        Assert.Equal([2.5], file.Values(SeaVariable.Hs));
        Assert.Equal([10.24], file.Values(SeaVariable.Tp));
        Assert.Empty(file.Warnings);
    }
}
