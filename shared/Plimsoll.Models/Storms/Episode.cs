using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.Models.Storms;

/// <summary>A spell of observed weather with one peak, from one lull to the next.</summary>
/// <param name="Rows">Its rows of the record.</param>
/// <param name="Time">When it peaked.</param>
/// <param name="Rate">How many times a year it is taken to come: once in as often as its season was observed.</param>
internal sealed record Episode(Range Rows, long Time, double Rate)
{
    private const int SampledRows = 8192;
    private const double HighQuantile = 0.99;

    /// <summary>Cuts a record into episodes, which together hold every row.</summary>
    public static Episode[] Split(long[] times, double[] severity, Coverage coverage)
    {
        var episodes = new List<Episode>();
        foreach (var rows in Episodes.Split(times, severity))
        {
            var time = times[Highest(severity, rows)];
            episodes.Add(new Episode(rows, time, coverage.AnnualRateOfEventAt(time)));
        }

        return [.. episodes];
    }

    /// <summary>Values scaled to be 0 at their median and 1 at their 99% point, so that variables compare.</summary>
    /// <exception cref="FitException">The two are the same.</exception>
    public static double[] Severity(double[] values, string name)
    {
        var sample = EvenRows.Sample(SampledRows, values.Length).Select(row => values[row]).Order().ToArray();
        var median = sample[sample.Length / 2];
        var high = sample[(int)(HighQuantile * sample.Length)];
        if (high <= median)
        {
            throw new FitException($"{name} hardly varies from {Math.Abs(median)}");
        }

        return Array.ConvertAll(values, value => (value - median) / (high - median));
    }

    /// <summary>The row in which some values are highest.</summary>
    public int PeakRow(double[] values) => Highest(values, Rows);

    private static int Highest(double[] values, Range rows)
    {
        var highest = rows.Start.Value;
        for (var row = highest + 1; row < rows.End.Value; row++)
        {
            highest = values[row] > values[highest] ? row : highest;
        }

        return highest;
    }
}
