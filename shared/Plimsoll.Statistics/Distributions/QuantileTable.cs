using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using System.Text.Json.Serialization;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>A distribution given by its values at evenly spaced scores from -reach to reach, and constant beyond them.</summary>
internal sealed class QuantileTable(double reach, double[] values) : Distribution
{
    private readonly double nodesPerUnit = (values.Length - 1) / (2 * reach);

    [JsonPropertyName("reach")]
    public double Reach { get; } = reach;

    [JsonPropertyName("values")]
    public double[] Values { get; } = values;

    /// <summary>Tabulates a quantile function, levelling any dip that rounding left in it.</summary>
    public static QuantileTable Of(Func<double, double> atScore, double reach, int nodes)
    {
        var values = new double[nodes];
        for (var i = 0; i < nodes; i++)
        {
            var value = atScore(-reach + (2 * reach * i / (nodes - 1)));
            values[i] = i == 0 ? value : Math.Max(value, values[i - 1]);
        }

        return new QuantileTable(reach, values);
    }

    public override double At(double z)
    {
        var position = Math.Clamp((z + Reach) * nodesPerUnit, 0, Values.Length - 1);
        var node = Math.Min((int)position, Values.Length - 2);
        return Values[node] + ((position - node) * (Values[node + 1] - Values[node]));
    }

    /// <summary>The values at many scores, with those beyond the table's reach from another source.</summary>
    public void At(ReadOnlySpan<double> z, Span<double> result, Distribution beyond)
    {
        var table = Values;
        var reach = Reach;
        var scale = nodesPerUnit;
        for (var i = Avx.IsSupported ? InFours(z, result) : 0; i < z.Length; i++)
        {
            var position = (z[i] + reach) * scale;
            var node = double.ConvertToIntegerNative<int>(position);
            result[i] =
                position >= 0 && (uint)(node + 1) < (uint)table.Length && node >= 0
                    ? table[node] + ((position - node) * (table[node + 1] - table[node]))
                    : beyond.At(z[i]);
        }
    }

    public override void At(ReadOnlySpan<double> z, Span<double> values) => At(z, values, this);

    /// <summary>The score of a value. A value that holds probability of its own, such as a calm's zero, gets its middle rank.</summary>
    public override double ScoreOf(double value)
    {
        var below = Piecewise.CountBelow(Values, value);
        var through = Piecewise.CountBelow(Values, Math.BitIncrement(value));
        if (through > below)
        {
            return StandardNormal.Quantile(
                (StandardNormal.Cdf(ScoreAt(below)) + StandardNormal.Cdf(ScoreAt(through - 1))) / 2
            );
        }

        return below == 0 ? -Reach
            : below == Values.Length ? Reach
            : ScoreAt(below - ((Values[below] - value) / (Values[below] - Values[below - 1])));
    }

    // Stops at the first four that are not all within the table, and tells where. Its arithmetic is that of the plain loop, bit for bit.
    private int InFours(ReadOnlySpan<double> z, Span<double> result)
    {
        ReadOnlySpan<double> table = Values;
        var reach = Vector256.Create(Reach);
        var scale = nodesPerUnit;
        var last = Vector256.Create(table.Length - 1.0);
        var i = 0;
        for (; i + 4 <= z.Length; i += 4)
        {
            var position = (Vector256.Create(z[i..]) + reach) * scale;
            if (
                !Vector256.GreaterThanOrEqualAll(position, Vector256<double>.Zero)
                || !Vector256.LessThanAll(position, last)
            )
            {
                break;
            }

            var nodes = Avx.ConvertToVector128Int32WithTruncation(position);
            var even = Vector256.Create(
                Vector128.Create(table.Slice(nodes[0], 2)),
                Vector128.Create(table.Slice(nodes[2], 2))
            );
            var odd = Vector256.Create(
                Vector128.Create(table.Slice(nodes[1], 2)),
                Vector128.Create(table.Slice(nodes[3], 2))
            );
            var low = Avx.UnpackLow(even, odd);
            (low + ((position - Vector256.Floor(position)) * (Avx.UnpackHigh(even, odd) - low))).CopyTo(result[i..]);
        }

        return i;
    }

    private double ScoreAt(double position) => (position / nodesPerUnit) - Reach;
}
