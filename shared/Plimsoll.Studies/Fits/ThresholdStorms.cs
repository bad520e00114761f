using Plimsoll.Common;
using Plimsoll.Statistics.Margins;

namespace Plimsoll.Studies.Fits;

/// <summary>
/// A record cut into storms once, for all directions: the rows above a threshold, parted by two calm days.
/// </summary>
internal sealed class ThresholdStorms
{
    private const long Separation = 48 * Duration.Hour;

    private readonly double[] values;

    /// <param name="times">Unix seconds, rising.</param>
    /// <param name="values">The value at each time.</param>
    /// <param name="threshold">A storm's rows are above it.</param>
    public ThresholdStorms(long[] times, double[] values, double threshold)
    {
        this.values = values;
        Threshold = threshold;
        foreach (var row in Enumerable.Range(0, values.Length).Where(row => values[row] > threshold))
        {
            if (Rows.Count == 0 || times[row] - times[Rows[^1][^1]] > Separation)
            {
                Rows.Add([]);
            }

            Rows[^1].Add(row);
        }
    }

    public double Threshold { get; }

    /// <summary>The rows of each storm.</summary>
    public List<List<int>> Rows { get; } = [];

    /// <summary>The row of each storm's peak.</summary>
    public int[] Peaks => PeaksAmong(_ => true);

    /// <summary>
    /// Which of some equal sectors holds a direction. The first is centred on north and has its lower edge.
    /// </summary>
    public static int SectorOf(double direction, int sectors) =>
        (int)(CompassCut.OnCompass(direction + (180.0 / sectors)) * sectors / 360) % sectors;

    /// <summary>For each storm that has some of these rows, the highest of them.</summary>
    public int[] PeaksAmong(Func<int, bool> counts) =>
        [.. Rows.Where(storm => storm.Any(counts)).Select(storm => storm.Where(counts).MaxBy(row => values[row]))];

    /// <summary>The peaks in these rows as a bin. Each has a weight of 1, unless one is given.</summary>
    public StormBin Bin(int[] peaks, double exposure, Func<int, double>? weightOf = null) =>
        new(
            Array.ConvertAll(peaks, row => values[row] - Threshold),
            Array.ConvertAll(peaks, row => weightOf?.Invoke(row) ?? 1),
            exposure
        );
}
