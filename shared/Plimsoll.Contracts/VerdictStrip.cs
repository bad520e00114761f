using System.Text.Json.Serialization;
using Plimsoll.Domain.Operations;

namespace Plimsoll.Contracts;

/// <summary>The verdicts on an operation's starts, by column, since a strip is stored for every step.</summary>
/// <param name="Spacing">The seconds from one start to the next.</param>
/// <param name="Verdicts">A letter for each start: g for go, m for marginal, n for no-go and u for unknown.</param>
/// <param name="Probabilities">For each start, that every limit holds; NaN if unknown.</param>
/// <param name="Governing">For each start, a place in <paramref name="Limits"/>, or <see cref="NoLimit"/>.</param>
/// <param name="Limits">The names of the operation's limits.</param>
internal sealed record VerdictStrip(
    [property: JsonPropertyName("spacing")] long Spacing,
    [property: JsonPropertyName("verdicts")] string Verdicts,
    [property: JsonPropertyName("probabilities")] double[] Probabilities,
    [property: JsonPropertyName("governing")] byte[] Governing,
    [property: JsonPropertyName("limits")] string[] Limits
)
{
    public const byte NoLimit = byte.MaxValue;

    // In the order of the verdicts.
    private const string Letters = "unmg";

    [JsonIgnore]
    public int Count => Verdicts.Length;

    public static char LetterOf(WorkVerdict verdict) => Letters[(int)verdict];

    public WorkVerdict VerdictAt(int place) => (WorkVerdict)Math.Max(0, Letters.IndexOf(Verdicts[place]));

    public double? ProbabilityAt(int place) => double.IsNaN(Probabilities[place]) ? null : Probabilities[place];

    public string? GoverningAt(int place) => Governing[place] == NoLimit ? null : Limits[Governing[place]];
}
