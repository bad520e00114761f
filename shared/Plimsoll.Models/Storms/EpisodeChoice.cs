using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Models.Storms;

/// <summary>
/// Chooses the episode that a storm of a given size repeats. The scores of the two are jointly normal, so every episode
/// comes again as often as it was seen, at sizes about its own.
/// </summary>
internal sealed class EpisodeChoice
{
    // The least exponent that is worked out. Anything smaller is as good as 0, and slow.
    private const double LeastExponent = -200;

    private readonly double[] rates;
    private readonly double[] relevance;
    private readonly double[] centres;
    private readonly double variance;

    /// <param name="climate">The episodes.</param>
    /// <param name="leader">The peak that gives a storm its size.</param>
    /// <param name="likeness">How far from its own size an episode may come again.</param>
    /// <param name="relevance">
    /// How much each episode matters to the asset. It steers the sample, and not its mean.
    /// </param>
    public EpisodeChoice(StormClimate climate, StormDriver leader, Likeness likeness, double[] relevance)
    {
        this.relevance = relevance;
        rates = Array.ConvertAll(climate.Episodes, episode => episode.Rate);
        variance = likeness.Size * likeness.Size;
        var cap = leader.Scores.OrderDescending().ElementAt(Math.Min(likeness.Highest, rates.Length / 2) - 1);
        centres = Array.ConvertAll(leader.Scores, score => Math.Sqrt(1 - variance) * Math.Min(score, cap));
    }

    /// <summary>Some episodes for storms of one size, each with its weight.</summary>
    public ChosenEpisodes Choose(double score, int count, RandomStream random)
    {
        var roots = RootDensities(score);
        var shares = new double[roots.Length];
        var total = 0.0;
        for (var e = 0; e < roots.Length; e++)
        {
            shares[e] = rates[e] * roots[e] * roots[e];
            total += shares[e];
        }

        // Half of the sample goes to the episodes that matter most to the asset, even at sizes that they seldom have.
        var aimedTotal = Simd.Dot(roots, relevance);
        var proposal = new double[roots.Length];
        for (var e = 0; e < roots.Length; e++)
        {
            shares[e] /= total;
            proposal[e] = (shares[e] + (roots[e] * relevance[e] / aimedTotal)) / 2;
        }

        var choice = new WeightedChoice(proposal);
        var start = random.Uniform();
        var chosen = new WeightedEpisode[count];
        for (var i = 0; i < count; i++)
        {
            var episode = choice.At((i + start) / count);
            chosen[i] = new WeightedEpisode(episode, shares[episode] / proposal[episode]);
        }

        // Places in the sample differ in size a little, which must not follow the episodes' order in time.
        var turn = (int)(random.Uniform() * count);
        return new ChosenEpisodes([.. chosen[turn..], .. chosen[..turn]], Among: 1 / Simd.Dot(shares, shares));
    }

    // For each episode, the square root of the density with which it has this size, as a share of the largest.
    private double[] RootDensities(double score)
    {
        var roots = Array.ConvertAll(centres, centre => -(score - centre) * (score - centre) / (4 * variance));
        var highest = roots.Max();
        for (var e = 0; e < roots.Length; e++)
        {
            roots[e] = Math.Max(LeastExponent, roots[e] - highest);
        }

        Simd.Exp(roots, roots);
        return roots;
    }
}

internal readonly record struct WeightedEpisode(int Episode, double Weight);

/// <summary>The episodes that were chosen, and among how many the choice in effect lay.</summary>
internal sealed record ChosenEpisodes(WeightedEpisode[] Chosen, double Among);
