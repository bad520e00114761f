using System.Text.Json.Serialization;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.Statistics.Margins;

/// <summary>A fitted distribution of one variable: the data's own body, with a generalised Pareto upper tail.</summary>
/// <param name="Central">The predictive distribution, which averages over the uncertain tail.</param>
/// <param name="Light">At each rank, the lower end of the value's 95% interval.</param>
/// <param name="Heavy">At each rank, the upper end.</param>
/// <param name="Tail">The tail's parameters; none for a bounded variable.</param>
/// <param name="Smallest">The smallest value seen.</param>
/// <param name="Largest">The largest value seen.</param>
internal sealed record Margin(
    [property: JsonPropertyName("central")] QuantileTable Central,
    [property: JsonPropertyName("light")] QuantileTable Light,
    [property: JsonPropertyName("heavy")] QuantileTable Heavy,
    [property: JsonPropertyName("tail")] TailSummary? Tail,
    [property: JsonPropertyName("smallest")] double Smallest,
    [property: JsonPropertyName("largest")] double Largest
)
{
    public QuantileTable For(TailCase tails) =>
        tails switch
        {
            TailCase.Light => Light,
            TailCase.Heavy => Heavy,
            _ => Central,
        };
}
