using System.Globalization;
using System.IO.Compression;

namespace Plimsoll.TestHarness;

/// <summary>One hour of buoy 46042 in 1996, with an FPSO's heave in it.</summary>
/// <param name="Time">As risk.csv writes it.</param>
/// <param name="Line">Its line of NDBC's file.</param>
/// <param name="Hs">The wave height.</param>
/// <param name="Tp">The peak period.</param>
/// <param name="Sigma">The heave's standard deviation.</param>
/// <param name="Tz">Its mean period.</param>
internal sealed record HeaveHour(string Time, string Line, double Hs, double Tp, double Sigma, double Tz)
{
    public double Exceedance(double limit) => 1 - Math.Exp(-3600 / Tz * Math.Exp(-limit * limit / (2 * Sigma * Sigma)));
}

/// <summary>
/// The spectral integral of an FPSO's head-sea heave over a buoy-year, without any of the product's code.
/// </summary>
internal static class HeadSeaHeave
{
    public static string Spectra => TestData.Path("data/ndbc/swden/46042w1996.txt.gz");

    public static string Raos => TestData.Path("data/hydro/fpso.4");

    public static (string Header, List<HeaveHour> Hours) Read()
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(Spectra), CompressionMode.Decompress));
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var hertz = Numbers(lines[0][12..]);
        var curve = File.ReadLines(Raos).Select(Numbers).Where(row => row is [_, 180, 3, ..]).Reverse().ToList();
        var gains = Array.ConvertAll(hertz, frequency =>
        {
            var above = curve.FindIndex(row => 1 / row[0] > frequency);
            var share = (frequency - (1 / curve[above - 1][0])) / ((1 / curve[above][0]) - (1 / curve[above - 1][0]));
            return double.Lerp(Math.Pow(curve[above - 1][3], 2), Math.Pow(curve[above][3], 2), share);
        });

        var hours = new List<HeaveHour>();
        foreach (var line in lines.Skip(1).Where(line => !line.Contains("999.00")))
        {
            var row = Numbers(line);
            var densities = row[4..];
            double Integral(Func<int, double> weight) =>
                densities.Select((density, i) => density * weight(i) * (i is 0 or 37 ? 0.005 : 0.01)).Sum();
            var variance = Integral(band => gains[band]);
            var tz = Math.Sqrt(variance / Integral(band => gains[band] * hertz[band] * hertz[band]));
            var tp = 1 / hertz[Array.IndexOf(densities, densities.Max())];
            var time = $"1996-{row[1]:00}-{row[2]:00}T{row[3]:00}:00:00Z";
            hours.Add(new HeaveHour(time, line, 4 * Math.Sqrt(Integral(_ => 1)), tp, Math.Sqrt(variance), tz));
        }

        return (lines[0], hours);
    }

    private static double[] Numbers(string line) =>
        Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), cell =>
            double.Parse(cell, CultureInfo.InvariantCulture)
        );
}
