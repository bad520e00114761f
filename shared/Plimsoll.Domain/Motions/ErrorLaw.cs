using System.Text.Json.Serialization;

namespace Plimsoll.Domain.Motions;

/// <summary>
/// The distribution of ln(true size / assumed size) in one class of seas. It is linear in the normal score.
/// </summary>
/// <param name="Quantiles">The error at the scores from -2 to 3, which never falls.</param>
/// <param name="TailSlope">By how much it rises for each further unit of the score.</param>
/// <param name="Days">On how many days the site's spectra have been in the class.</param>
internal sealed record ErrorLaw(
    [property: JsonPropertyName("quantiles")] double[] Quantiles,
    [property: JsonPropertyName("tail_slope")] double TailSlope,
    [property: JsonPropertyName("days")] double Days
)
{
    public const int LowestScore = -2;
    public const int HighestScore = 3;

    // A second peak cannot outgrow the first, so an error that is wide in its body does not go on widening.
    private const double SteepestTail = 0.2;

    /// <summary>The scores at which the quantiles are.</summary>
    public static int[] Scores { get; } = [.. Enumerable.Range(LowestScore, HighestScore - LowestScore + 1)];

    public static ErrorLaw Normal(double deviation) =>
        new(Array.ConvertAll(Scores, score => deviation * score), deviation, Days: 0);

    public static ErrorLaw Through(double[] quantiles, double days) =>
        new(quantiles, Math.Min(SteepestTail, quantiles[^1] - quantiles[^2]), days);

    public double At(double score)
    {
        if (score >= HighestScore)
        {
            return Quantiles[^1] + (TailSlope * (score - HighestScore));
        }

        var place = score - LowestScore;
        var node = Math.Clamp((int)Math.Floor(place), 0, Quantiles.Length - 2);
        return Quantiles[node] + ((place - node) * (Quantiles[node + 1] - Quantiles[node]));
    }
}
