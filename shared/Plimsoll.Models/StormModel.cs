using System.Text.Json.Serialization;
using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Models;

/// <summary>A climate as independent weather episodes: how often they come, how their peaks are distributed, and what they look like.</summary>
/// <param name="Years">The observed length of the record.</param>
/// <param name="Rate">Episodes a year.</param>
/// <param name="Peaks">The peaks that describe an episode.</param>
/// <param name="Histories">Observed episodes, to be rescaled to other peaks.</param>
internal sealed record StormModel(
    [property: JsonPropertyName("years")] double Years,
    [property: JsonPropertyName("rate")] double Rate,
    [property: JsonPropertyName("peaks")] StormPeak[] Peaks,
    [property: JsonPropertyName("histories")] StormHistory[] Histories
);

/// <summary>The extreme of one variable in an episode.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Sign">1 for its maximum; -1 for its minimum, which is negated so that higher is rarer.</param>
/// <param name="Margin">The distribution of the signed peak.</param>
/// <param name="Vine">The dependence between all the peaks, starting from this one.</param>
internal sealed record StormPeak(
    [property: JsonPropertyName("variable")] SeaVariable Variable,
    [property: JsonPropertyName("sign")] int Sign,
    [property: JsonPropertyName("margin")] Margin Margin,
    [property: JsonPropertyName("vine")] Vine Vine
);

/// <summary>An observed episode, reduced to a few representative steps.</summary>
/// <param name="Peaks">Its signed peaks.</param>
/// <param name="Repeats">How many steps each representative stands for.</param>
/// <param name="Values">For each variable of the fit, its value in each representative.</param>
internal sealed record StormHistory(
    [property: JsonPropertyName("peaks")] double[] Peaks,
    [property: JsonPropertyName("repeats")] double[] Repeats,
    [property: JsonPropertyName("values")] double[][] Values
);
