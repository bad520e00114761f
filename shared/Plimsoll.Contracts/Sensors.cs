using System.Runtime.InteropServices;
using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Statistics.Signals;

namespace Plimsoll.Contracts;

/// <summary>Samples of sensors enter Ingest, in any order and perhaps seen before.</summary>
/// <param name="Channels">Their names.</param>
/// <param name="Times">The Unix seconds of each row, as little-endian doubles.</param>
/// <param name="Values">For each channel its value in each row, as little-endian singles; NaN where it has none.</param>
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
    public static Sampled Of(string[] channels, double[] times, IEnumerable<float[]> values) =>
        new(
            channels,
            MemoryMarshal.AsBytes(times.AsSpan()).ToArray(),
            [.. values.Select(column => MemoryMarshal.AsBytes(column.AsSpan()).ToArray())]
        );

    public ReadOnlySpan<double> Seconds() => MemoryMarshal.Cast<byte, double>(Times);

    public ReadOnlySpan<float> Column(int channel) => MemoryMarshal.Cast<byte, float>(Values[channel]);

    /// <summary>Only some of its rows.</summary>
    public Sampled Where(Func<double, bool> keeps)
    {
        var times = Seconds().ToArray();
        return Rows([.. Enumerable.Range(0, times.Length).Where(row => keeps(times[row]))]);
    }

    /// <summary>The rows at some rising places.</summary>
    public Sampled Rows(int[] rows)
    {
        byte[] Taken(byte[] column, int size) =>
            rows.Length > 0 && rows[^1] - rows[0] == rows.Length - 1
                ? column[(size * rows[0])..(size * (rows[^1] + 1))]
                : [.. rows.SelectMany(row => new ArraySegment<byte>(column, size * row, size))];
        return rows.Length == Seconds().Length
            ? this
            : this with
            {
                Times = Taken(Times, sizeof(double)),
                Values = Array.ConvertAll(Values, column => Taken(column, sizeof(float))),
            };
    }
}

/// <summary>A stretch of a site's sensors, reduced to its turning points.</summary>
/// <param name="End">Its end, in Unix seconds.</param>
/// <param name="Channels">The name for each channel number.</param>
/// <param name="Turns">The bytes of its <see cref="Turn"/>s.</param>
/// <param name="Seconds">How long each channel was alive in it.</param>
/// <param name="Dead">The channels that were silent or flat at its end.</param>
/// <param name="Late">How many rows came too late to be counted since the stretch before.</param>
/// <param name="ReceivedAt">The clock's time, when it came live.</param>
internal sealed record SensorBlock(
    [property: JsonPropertyName("end")] double End,
    [property: JsonPropertyName("channels")] string[] Channels,
    [property: JsonPropertyName("turns")] byte[] Turns,
    [property: JsonPropertyName("seconds")] double[] Seconds,
    [property: JsonPropertyName("dead")] string[] Dead,
    [property: JsonPropertyName("late")] long Late,
    [property: JsonPropertyName("received_at")] long? ReceivedAt = null
) : Message
{
    public ReadOnlySpan<Turn> Points() => MemoryMarshal.Cast<byte, Turn>(Turns);
}

/// <summary>No sample has come for too long.</summary>
internal sealed record SensorsSilent([property: JsonPropertyName("time")] long Time) : Message;

/// <summary>What is published of one asset's sensors at the end of a stretch.</summary>
/// <param name="Row">Its values are by the names of <see cref="Site.SensorColumns"/>.</param>
/// <param name="Curve">The extrapolation behind its Gaidai figure, if it has one.</param>
internal sealed record SensorRow(
    [property: JsonPropertyName("row")] RiskRow Row,
    [property: JsonPropertyName("curve")] GaidaiCurve? Curve = null
) : Message;
