using System.Text.Json.Serialization;
using Plimsoll.Models.History;

namespace Plimsoll.Simulation.Service;

/// <summary>What the steps so far have shown of one variable.</summary>
/// <param name="Cadence">How often it is measured.</param>
/// <param name="Last">Its last value.</param>
/// <param name="Count">The number of its values.</param>
/// <param name="Sum">Their sum.</param>
/// <param name="SumOfSquares">The sum of their squares.</param>
internal sealed record VariableTrack(
    [property: JsonPropertyName("cadence")] Cadence Cadence,
    [property: JsonPropertyName("last")] double Last,
    [property: JsonPropertyName("count")] long Count,
    [property: JsonPropertyName("sum")] double Sum,
    [property: JsonPropertyName("squares")] double SumOfSquares
)
{
    // About one wave height or wind speed in twenty lies this many standard deviations above the mean.
    private const double HighDeviations = 2;

    public static VariableTrack None { get; } = new(Cadence.None, double.NaN, 0, 0, 0);

    public VariableTrack After(long start, double value) =>
        double.IsNaN(value)
            ? this
            : new(Cadence.After(start), value, Count + 1, Sum + value, SumOfSquares + (value * value));

    public bool WasLastHigh()
    {
        var mean = Sum / Count;
        var variance = (SumOfSquares / Count) - (mean * mean);
        return variance > 0 && Last > mean + (HighDeviations * Math.Sqrt(variance));
    }
}
