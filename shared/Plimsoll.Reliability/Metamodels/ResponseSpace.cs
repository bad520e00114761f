using System.Text.Json.Serialization;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>How a response's inputs and value are transformed before a surrogate is fitted to them.</summary>
/// <param name="Lows">The smallest value of each input among the runs.</param>
/// <param name="Highs">The largest value of each input among the runs.</param>
/// <param name="Logs">Whether each input is taken by its logarithm.</param>
/// <param name="Knee">
/// The value is taken as asinh(value / knee): a logarithm well above the knee, that also passes through 0.
/// </param>
internal sealed record ResponseSpace(
    [property: JsonPropertyName("lows")] double[] Lows,
    [property: JsonPropertyName("highs")] double[] Highs,
    [property: JsonPropertyName("logs")] bool[] Logs,
    [property: JsonPropertyName("knee")] double Knee
)
{
    /// <summary>
    /// The runs span from minus this to this in each scaled input, which gives them about unit spread.
    /// </summary>
    public const double Edge = 2;

    public const double Width = 2 * Edge;

    // An input within 1% of the width beyond the edge may only have been rounded.
    private const double TolerantEdge = 2.04;

    // A logarithmic input is held within this factor below its lowest run, so that 0 has a logarithm.
    public const double LargestFactorBelowRuns = 100;

    // Keeps a value finite, however far out the surrogate is.
    public const double LargestTransformed = 200;

    /// <summary>An input on the scale where the runs span from one <see cref="Edge"/> to the other.</summary>
    public double ScaleInput(int index, double value)
    {
        var low = LogIfChosen(index, Lows[index]);
        var high = LogIfChosen(index, Highs[index]);
        return (Width * (LogIfChosen(index, value) - low) / (high - low)) - Edge;
    }

    /// <summary>The same for points that are given by coordinate.</summary>
    public double[][] ScaleInputs(double[][] inputs) =>
        [.. inputs.Select((column, index) => Array.ConvertAll(column, value => ScaleInput(index, value)))];

    /// <summary>A value of the response, on the scale of the surrogate.</summary>
    public double Forward(double value) => Math.Asinh(value / Knee);

    /// <summary>The inverse of <see cref="Forward"/>.</summary>
    public double Back(double transformed) =>
        Knee * Math.Sinh(Math.Clamp(transformed, -LargestTransformed, LargestTransformed));

    /// <summary>Whether an input lies beyond the runs by more than a rounding.</summary>
    public bool IsOutside(int index, double value) => Math.Abs(ScaleInput(index, value)) > TolerantEdge;

    private double LogIfChosen(int index, double value) =>
        Logs[index] ? Math.Log(Math.Max(value, Lows[index] / LargestFactorBelowRuns)) : value;
}
