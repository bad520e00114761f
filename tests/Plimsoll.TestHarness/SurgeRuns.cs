using System.Globalization;
using System.IO.Compression;

namespace Plimsoll.TestHarness;

/// <summary>The reference runs of a moored vessel's surge.</summary>
internal static class SurgeRuns
{
    /// <summary>Lim's runs of a moored floater: the normal scores of Hs and Tp, and the largest surge.</summary>
    public static List<double[]> Read()
    {
        using var reader = new StreamReader(
            new GZipStream(File.OpenRead(TestData.Path("reference/surge-runs.csv.gz")), CompressionMode.Decompress)
        );
        return
        [
            .. reader
                .ReadToEnd()
                .Trim()
                .Split('\n')
                .Skip(1)
                .Select(line =>
                    Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))
                ),
        ];
    }

    /// <summary>Up to 300 runs, spread evenly over the score of Hs from the lowest given.</summary>
    public static List<double[]> TailCovering(List<double[]> runs, double lowest, int seed)
    {
        var random = new Random(seed);
        return
        [
            .. runs.Where(run => run[0] >= lowest)
                .GroupBy(run => (int)(10 * (run[0] - lowest) / (4 - lowest)))
                .SelectMany(band => band.OrderBy(_ => random.Next()).Take(30)),
        ];
    }
}
