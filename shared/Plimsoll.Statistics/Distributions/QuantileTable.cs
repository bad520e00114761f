using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using System.Text.Json.Serialization;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>
/// A distribution given by its values at evenly spaced scores from -reach to reach, and constant beyond them.
/// </summary>
internal sealed class QuantileTable(double reach, double[] values) : Distribution
{
    private readonly double nodesPerUnit = (values.Length - 1) / (2 * reach);

    [JsonPropertyName("reach")]
    public double Reach { get; } = reach;

    [JsonPropertyName("values")]
    public double[] Values { get; } = values;

    /// <summary>Tabulates a quantile function, levelling any dip that rounding left in it.</summary>
    public static QuantileTable Tabulate(Func<double, double> atScore, double reach, int nodes)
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
        // In locals, these stay in registers.
        var table = Values;
        var reach = Reach;
        var scale = nodesPerUnit;
        var done = Avx.IsSupported ? InterpolateInFours(z, result) : 0;
        for (var i = done; i < z.Length; i++)
        {
            // The native conversion is fast, but gives any integer for NaN or a huge position. Hence all three tests.
            var position = (z[i] + reach) * scale;
            var node = double.ConvertToIntegerNative<int>(position);
            if (position >= 0 && (uint)(node + 1) < (uint)table.Length && node >= 0)
            {
                result[i] = table[node] + ((position - node) * (table[node + 1] - table[node]));
            }
            else
            {
                result[i] = beyond.At(z[i]);
            }
        }
    }

    public override void At(ReadOnlySpan<double> z, Span<double> values) => At(z, values, this);

    /// <summary>
    /// The score of a value. A value that holds probability of its own, such as a calm's zero, gets its middle rank.
    /// </summary>
    public override double ScoreOf(double value)
    {
        var nodesBelow = Piecewise.CountBelow(Values, value);
        var nodesUpTo = NodesUpTo(value);
        if (nodesUpTo > nodesBelow)
        {
            var lowestRank = StandardNormal.Cdf(ScoreAt(nodesBelow));
            var highestRank = StandardNormal.Cdf(ScoreAt(nodesUpTo - 1));
            return StandardNormal.Quantile((lowestRank + highestRank) / 2);
        }

        if (nodesBelow == 0)
        {
            return -Reach;
        }

        if (nodesBelow == Values.Length)
        {
            return Reach;
        }

        return ScoreBefore(nodesBelow, value);
    }

    internal override double LogDensityAt(double x)
    {
        var node = NodesUpTo(x);
        if (node == 0 || node == Values.Length)
        {
            return double.NegativeInfinity;
        }

        var valuePerScore = (Values[node] - Values[node - 1]) * nodesPerUnit;
        return StandardNormal.LogDensity(ScoreBefore(node, x)) - Math.Log(valuePerScore);
    }

    private protected override Tails TailsAt(double x)
    {
        var node = NodesUpTo(x);
        if (node == 0)
        {
            return Tails.AllAbove;
        }

        return node == Values.Length ? Tails.AllBelow : Tails.AtScore(ScoreBefore(node, x));
    }

    /// <summary>The two ends of one cell of the table, and then those of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> EndsOfCells(ReadOnlySpan<double> table, int first, int second) =>
        Vector256.Create(Vector128.Create(table.Slice(first, 2)), Vector128.Create(table.Slice(second, 2)));

    /// <summary>
    /// Interpolates four scores at a time, with the arithmetic of the plain loop, bit for bit. It stops at the first
    /// four that are not all within the table.
    /// </summary>
    /// <returns>How many scores are done.</returns>
    private int InterpolateInFours(ReadOnlySpan<double> z, Span<double> result)
    {
        ReadOnlySpan<double> table = Values;
        var reach = Vector256.Create(Reach);
        var scale = nodesPerUnit;
        var lastNode = Vector256.Create(table.Length - 1.0);
        var i = 0;
        for (; i + Vector256<double>.Count <= z.Length; i += Vector256<double>.Count)
        {
            var position = (Vector256.Create(z[i..]) + reach) * scale;
            var areInTable =
                Vector256.GreaterThanOrEqualAll(position, Vector256<double>.Zero)
                && Vector256.LessThanAll(position, lastNode);
            if (!areInTable)
            {
                break;
            }

            var nodes = Avx.ConvertToVector128Int32WithTruncation(position);
            var evenCells = EndsOfCells(table, nodes[0], nodes[2]);
            var oddCells = EndsOfCells(table, nodes[1], nodes[3]);
            var low = Avx.UnpackLow(evenCells, oddCells);
            var high = Avx.UnpackHigh(evenCells, oddCells);
            var interpolated = low + ((position - Vector256.Floor(position)) * (high - low));
            interpolated.CopyTo(result[i..]);
        }

        return i;
    }

    private int NodesUpTo(double value) => Piecewise.CountBelow(Values, Math.BitIncrement(value));

    /// <summary>The score of a value in the cell that ends at a node.</summary>
    private double ScoreBefore(int node, double value)
    {
        var shareFromAbove = (Values[node] - value) / (Values[node] - Values[node - 1]);
        return ScoreAt(node - shareFromAbove);
    }

    private double ScoreAt(double position) => (position / nodesPerUnit) - Reach;
}
