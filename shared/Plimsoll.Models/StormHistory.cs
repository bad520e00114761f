using System.Text.Json.Serialization;

namespace Plimsoll.Models;

/// <summary>An observed episode, reduced to a few representative steps.</summary>
/// <param name="Peaks">Its signed peaks.</param>
/// <param name="Repeats">How many steps each representative stands for.</param>
/// <param name="Values">For each variable of the fit, its value in each representative.</param>
internal sealed record StormHistory(
    [property: JsonPropertyName("peaks")] double[] Peaks,
    [property: JsonPropertyName("repeats")] double[] Repeats,
    [property: JsonPropertyName("values")] double[][] Values
);
