using System.Text.Json.Serialization;
using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Models;

/// <summary>The extreme of one variable in an episode.</summary>
/// <param name="Variable">The variable whose extreme is taken.</param>
/// <param name="Sign">1 for its maximum; -1 for its minimum, which is negated so that higher is rarer.</param>
/// <param name="Margin">The distribution of the signed peak.</param>
/// <param name="Vine">The dependence between all the peaks, starting from this one.</param>
internal sealed record StormPeak(
    [property: JsonPropertyName("variable")] SeaVariable Variable,
    [property: JsonPropertyName("sign")] int Sign,
    [property: JsonPropertyName("margin")] Margin Margin,
    [property: JsonPropertyName("vine")] Vine Vine
);
