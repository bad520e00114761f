using System.Runtime.InteropServices;
using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>Samples of sensors enter Ingest, in any order and perhaps seen before.</summary>
/// <param name="Channels">The names of the channels.</param>
/// <param name="Times">The Unix seconds of each row, as little-endian doubles.</param>
/// <param name="Values">
/// For each channel its value in each row, as little-endian singles; NaN where it has none.
/// </param>
/// <param name="ReceivedAt">The clock's time, when they come live.</param>
/// <param name="Until">The time up to which nothing more will come, if that is known.</param>
internal sealed record Sampled(
    [property: JsonPropertyName("channels")] string[] Channels,
    [property: JsonPropertyName("times")] byte[] Times,
    [property: JsonPropertyName("values")] byte[][] Values,
    [property: JsonPropertyName("received_at")] long? ReceivedAt = null,
    [property: JsonPropertyName("until")] double? Until = null
) : Message
{
    /// <summary>Packs the times of some rows, and a column of values for each channel.</summary>
    public static Sampled Pack(string[] channels, double[] times, IEnumerable<float[]> values) =>
        new(channels, BytesOf(times), [.. values.Select(BytesOf)]);

    /// <summary>The Unix seconds of each row.</summary>
    public ReadOnlySpan<double> Seconds() => MemoryMarshal.Cast<byte, double>(Times);

    /// <summary>A channel's value in each row.</summary>
    public ReadOnlySpan<float> Column(int channel) => MemoryMarshal.Cast<byte, float>(Values[channel]);

    /// <summary>Only the rows whose time meets a condition.</summary>
    public Sampled Where(Func<double, bool> keeps)
    {
        var times = Seconds().ToArray();
        return Rows([.. Enumerable.Range(0, times.Length).Where(row => keeps(times[row]))]);
    }

    /// <summary>Only the rows with these numbers, which must rise.</summary>
    public Sampled Rows(int[] rows)
    {
        if (rows.Length == Seconds().Length)
        {
            return this;
        }

        return this with
        {
            Times = Pick(Times, rows, sizeof(double)),
            Values = Array.ConvertAll(Values, column => Pick(column, rows, sizeof(float))),
        };
    }

    private static byte[] BytesOf<T>(T[] numbers)
        where T : struct => MemoryMarshal.AsBytes(numbers.AsSpan()).ToArray();

    private static byte[] Pick(byte[] column, int[] rows, int bytesPerRow)
    {
        var areConsecutive = rows.Length > 0 && rows[^1] - rows[0] == rows.Length - 1;
        if (areConsecutive)
        {
            return column[(bytesPerRow * rows[0])..(bytesPerRow * (rows[^1] + 1))];
        }

        return [.. rows.SelectMany(row => new ArraySegment<byte>(column, bytesPerRow * row, bytesPerRow))];
    }
}
