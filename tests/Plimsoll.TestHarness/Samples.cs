using System.Diagnostics;
using System.Text;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds;

namespace Plimsoll.TestHarness;

/// <summary>Small data files, and the reading of them.</summary>
internal static class Samples
{
    /// <summary>
    /// CDIP's layout, with a clock for each sensor, a fill value, and a wave record that it flags as bad.
    /// </summary>
    public const string Cdip = """
        netcdf cdip {
        dimensions: waveTime = 4; sstTime = UNLIMITED; waveFrequency = 2;
        variables:
          int waveTime(waveTime); waveTime:units = "seconds since 1970-01-01 00:00:00 UTC";
          byte waveFlagPrimary(waveTime);
          float waveHs(waveTime); waveHs:units = "meter"; waveHs:_FillValue = -999.99f;
            waveHs:standard_name = "sea_surface_wave_significant_height";
          float waveTp(waveTime); waveTp:units = "second"; waveTp:_FillValue = -999.99f;
          float waveEnergyDensity(waveTime, waveFrequency);
          int sstTime(sstTime); sstTime:units = "seconds since 1970-01-01 00:00:00 UTC";
          short sstSeaSurfaceTemperature(sstTime); sstSeaSurfaceTemperature:units = "Celsius";
            sstSeaSurfaceTemperature:scale_factor = 0.01f; sstSeaSurfaceTemperature:add_offset = 10.f;
        data:
          waveTime = 1600000000, 1600001800, 1600003600, 1600005400;
          waveFlagPrimary = 1, 3, 4, 1;
          waveHs = 1.23, 1.31, 9.9, _;
          waveTp = 12.5, 13.33, 3, 11.76;
          waveEnergyDensity = 1, 2, 3, 4, 5, 6, 7, 8;
          sstTime = 1600000600, 1600002400;
          sstSeaSurfaceTemperature = 815, 820;
        }
        """;

    public static FeedFile Read(string text, ColumnMap map = null) => Read(Encoding.UTF8.GetBytes(text), map);

    public static FeedFile Read(byte[] bytes, ColumnMap map = null) => FeedFile.Read("f", new MemoryStream(bytes), map);

    /// <summary>The values that a file has of one variable, in its order.</summary>
    public static double[] Values(this FeedFile file, SeaVariable variable) =>
        [.. file.Observations.Select(row => row.Values[(int)variable]).Where(double.IsFinite)];

    /// <summary>
    /// Every value of a file by variable, as "hs 2.5 3; tp 10". Those that the provider rejects are left out.
    /// </summary>
    public static string Describe(this FeedFile file)
    {
        IEnumerable<string> ValuesOf(SeaVariable variable) =>
            file
                .Observations.Where(row => (row.FlaggedByProvider & Observation.MaskOf(variable)) == 0)
                .Select(row => row.Values[(int)variable])
                .Where(double.IsFinite)
                .Select(value => $"{value:0.##}");

        var present = SeaVariables.All.Where(variable => ValuesOf(variable).Any());
        return string.Join(
            "; ",
            present.Select(variable => $"{variable.Name()} {string.Join(' ', ValuesOf(variable))}")
        );
    }

    public static string[] Times(this FeedFile file) =>
        [.. file.Observations.Select(row => $"{DateTime.UnixEpoch.AddSeconds(row.Time):s}")];

    /// <summary>A NetCDF file of some kind, as Unidata's own library writes it.</summary>
    public static byte[] NetCdf(string description, string kind)
    {
        using var scratch = new Scratch();
        using var process = Process.Start(
            TestData.Program("ncgen"),
            ["-k", kind, "-o", scratch["f.nc"], scratch.Write("f.cdl", description)]
        );
        process.WaitForExit();
        return File.ReadAllBytes(scratch["f.nc"]);
    }
}
