using System.Text;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Channels;

namespace Plimsoll.UnitTests.Feeds;

/// <summary>The faults of a sensor's record are named, and a sound record has none.</summary>
public class SensorRecordTests
{
    private const int Rows = 2000;

    [Theory]
    [InlineData("time (ms)", 500)]
    [InlineData("time_ms", 500)]
    [InlineData("Time [min]", 0.5 / 60)]
    public void Elapsed_time_is_read_in_its_unit(string heading, double step)
    {
        var file = Read(row => $"{row * step},{Sea(row)}", heading);

        Assert.Equal(999.5, file.Seconds[^1], 1e-9);
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void Milliseconds_without_their_unit_are_named()
    {
        Assert.Contains("'time (ms)'", Assert.Single(Read(row => $"{row * 500},{Sea(row)}").Warnings));
    }

    [Theory]
    [InlineData(-9999, 1)]
    [InlineData(9999, 1)]
    [InlineData(-999, 1)]
    [InlineData(9.96921e36, 1)]
    [InlineData(999, 0)]
    public void A_marker_is_missing_unless_it_lies_among_the_samples(double marker, int missing)
    {
        var file = Read(row => $"{row},{(row == 700 ? marker : Sea(row))}");

        Assert.Equal(missing, file.Channels[0].Values.Count(double.IsNaN));
        Assert.Equal(missing, file.Warnings.Count());
    }

    [Fact]
    public void A_clock_that_restarts_is_a_fault_and_rows_that_come_again_or_out_of_order_are_not()
    {
        var restarted = Read(row => $"{(row % 1200) + (0.25 * (row / 1200))},{Sea(row)}");
        var nudged = Read(row => $"{(row < 500 ? row : row - 2)},{Sea(row)}");
        var repeated = Read(row => $"{row % 1200},{Sea(row % 1200)}");
        var swapped = Read(row => $"{(row + 1000) % Rows},{Sea(row)}");

        Assert.StartsWith("f:1202: the time steps back", restarted.ClockFault);
        Assert.Contains("2 rows repeat a time", Assert.Single(nudged.Warnings));
        Assert.Empty(repeated.Warnings.Concat(swapped.Warnings));
    }

    [Theory]
    [InlineData("ceiling", true)]
    [InlineData("floor", true)]
    [InlineData("positive floor", true)]
    [InlineData("sound", false)]
    [InlineData("coarse", false)]
    [InlineData("held", false)]
    [InlineData("regular", false)]
    [InlineData("slack", false)]
    public void Only_peaks_that_are_cut_off_are_saturation(string kind, bool isSaturated)
    {
        double Sample(int row) =>
            kind switch
            {
                "ceiling" => Math.Min(Sea(row), 2900),
                "floor" => Math.Max(Sea(row) - 2000, -900),
                "positive floor" => Math.Max(Sea(row), 1100),
                "coarse" => Math.Round(Sea(row) / 200),
                "held" => Sea(row / 4),
                "regular" => Math.Round(100 * Math.Sin((row + 0.5) * Math.PI / 50), 3),
                "slack" => Math.Max(Sea(row) - 1500, 0),
                _ => Sea(row),
            };

        Assert.Equal(isSaturated, Read(row => $"{row},{Sample(row)}").SaturationNotes(["line"]).Any());
    }

    private static double Sea(int row) =>
        Math.Round(
            2000 + (600 * Math.Sin(0.31 * row)) + (400 * Math.Sin(0.2371 * row)) + (200 * Math.Sin(0.413 * row)),
            1
        );

    private static ChannelFile Read(Func<int, string> line, string time = "time")
    {
        var text = $"{time},line\n{string.Join('\n', Enumerable.Range(0, Rows).Select(line))}\n";
        return ChannelFile.Read("f", Encoding.UTF8.GetBytes(text), DataFile.MaxBytes);
    }
}
