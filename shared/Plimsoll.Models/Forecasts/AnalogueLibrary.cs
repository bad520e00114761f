using System.Runtime.InteropServices;
using System.Text.Json.Serialization;

namespace Plimsoll.Models.Forecasts;

/// <summary>
/// Stretches of a site's past, laid end to end at an even spacing, from which the paths of a forecast are taken.
/// </summary>
/// <param name="Columns">The variables that the paths have, and then any that only help to tell like starts.</param>
/// <param name="Starts">The rows at which a path may start, in an order that puts like changes side by side.</param>
/// <param name="Weights">
/// How much of the past each start stands for, since storms are kept more often than calms.
/// </param>
/// <param name="IndependentDays">The length of all the stretches, in days.</param>
internal sealed record AnalogueLibrary(
    [property: JsonPropertyName("columns")] LibraryColumn[] Columns,
    [property: JsonPropertyName("starts")] int[] Starts,
    [property: JsonPropertyName("weights")] float[] Weights,
    [property: JsonPropertyName("days")] double IndependentDays
);

/// <summary>One variable of an <see cref="AnalogueLibrary"/>.</summary>
/// <param name="Scale">The scale of its values.</param>
/// <param name="Middle">The middle of their range.</param>
/// <param name="Unit">The size of one count.</param>
/// <param name="Counts">
/// For each row, a 16-bit count of units from the middle; the lowest count stands for a gap.
/// </param>
/// <param name="FirstMemory">The correlation from one row to the next.</param>
/// <param name="LaterMemory">The factor by which that falls with each further row.</param>
internal sealed record LibraryColumn(
    [property: JsonPropertyName("scale")] MovingScale Scale,
    [property: JsonPropertyName("middle")] double Middle,
    [property: JsonPropertyName("unit")] double Unit,
    [property: JsonPropertyName("counts")] byte[] Counts,
    [property: JsonPropertyName("first_memory")] double FirstMemory,
    [property: JsonPropertyName("later_memory")] double LaterMemory
)
{
    private const double CountsInRange = 64_000;

    public static LibraryColumn Pack(MovingScale scale, double[] values, double firstMemory, double laterMemory)
    {
        var known = Array.FindAll(values, double.IsFinite);
        var lowest = known.DefaultIfEmpty().Min();
        var highest = known.DefaultIfEmpty().Max();
        var middle = (lowest + highest) / 2;
        var unit = Math.Max(1e-12, (highest - lowest) / CountsInRange);
        var counts = Array.ConvertAll(values, value =>
            double.IsFinite(value) ? (short)Math.Round((value - middle) / unit) : short.MinValue
        );
        return new LibraryColumn(
            scale,
            middle,
            unit,
            [.. MemoryMarshal.AsBytes(counts.AsSpan())],
            firstMemory,
            laterMemory
        );
    }

    /// <summary>The value of each row on <see cref="Scale"/>, followed by the first rows again.</summary>
    /// <param name="furtherRows">How many rows to add, so that a path may run past the end.</param>
    public double[] Unpack(int furtherRows)
    {
        var counts = MemoryMarshal.Cast<byte, short>(Counts.AsSpan());
        var values = new double[counts.Length + furtherRows];
        for (var row = 0; row < values.Length; row++)
        {
            var count = counts[row < counts.Length ? row : row % counts.Length];
            values[row] = count == short.MinValue ? double.NaN : Middle + (count * Unit);
        }

        return values;
    }
}
