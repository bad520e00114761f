using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Statistics.Extremes;

/// <summary>
/// The tails that a record's storm peaks allow, as weighted candidates. Most have one Pareto law. In the others the
/// highest few storms follow a law of their own, as hurricanes do among gales, or seas that the depth limits. The two
/// kinds are weighed by how well they explain those storms.
/// </summary>
internal sealed class TailPosterior
{
    private const int CandidatesOfAKind = 400;

    // An anchor leaves few candidates in play, so it needs more to choose from.
    private const int AnchoredCandidatesOfAKind = 3200;

    // The odds against one law, before the data, of a break below each of these numbers of highest storms.
    private const double BreakOdds = 0.035;
    private static readonly int[] StormsAboveBreak = [2, 4, 8, 16];

    // Beyond a break the scale may well be half or double what the lower law implies.
    private const double BreakLogScaleSd = 0.7;
    private const double LeastScaleRatio = 0.3;

    // The formulas divide by the shape.
    private const double SmallestShape = 1e-6;

    // A stated level is doubted if the record gives less than this chance to levels as low, or to levels as high.
    private const double DoubtedLowChance = 0.01;
    private const double DoubtedHighChance = 1e-4;

    // The coordinates of the quasi-random point of a candidate.
    private const int RateCoordinate = 0;
    private const int UpperScaleCoordinate = 1;
    private const int UpperShapeCoordinate = 2;
    private const int ScaleDoubtCoordinate = 3;
    private const int Coordinates = 4;

    // Candidates are ordered by the level that they give this rate.
    private const double OrderingRate = 1e-3;

    private readonly double threshold;
    private readonly double[] excesses;
    private readonly List<TailDraw> candidates = [];
    private readonly List<double> weights = [];

    /// <param name="threshold">Where the tail starts.</param>
    /// <param name="excesses">The amounts by which storms passed it, the largest first.</param>
    /// <param name="rates">The annual rate that each of those storms stands for.</param>
    /// <param name="logScaleDoubt">A further standard error of the log of the scale, if peaks were inferred.</param>
    /// <param name="anchor">A level that is known besides, if any.</param>
    /// <exception cref="FitException">No tail fits.</exception>
    public TailPosterior(double threshold, double[] excesses, double[] rates, double logScaleDoubt, TailAnchor? anchor)
    {
        this.threshold = threshold;
        this.excesses = excesses;

        // Unequal weights hold less evidence than their number (Kish 1965).
        var rate = rates.Sum();
        var count = rate * rate / rates.Sum(each => each * each);
        var posterior = new ParetoPosterior(
            excesses,
            Array.ConvertAll(rates, each => each * count / rate),
            TailPrior.Vague
        );
        var laws = posterior.Draw(anchor is null ? CandidatesOfAKind : AnchoredCandidatesOfAKind);
        var sequence = new QuasiRandom(Coordinates, new RandomStream(0));
        var unbroken = new TailDraw[laws.Length];
        foreach (var (i, law) in laws.Index())
        {
            var logRate = (sequence.Normal(i, RateCoordinate) / Math.Sqrt(count)) - (1 / (2 * count));
            var scale = law.Scale * Math.Exp(logScaleDoubt * sequence.Normal(i, ScaleDoubtCoordinate));
            unbroken[i] = new TailDraw(rate * Math.Exp(logRate), law with { Scale = scale });
            Add(unbroken[i], 1);
        }

        foreach (var storms in StormsAboveBreak.Where(storms => 2 * storms <= excesses.Length))
        {
            AddBroken(unbroken, excesses[storms], sequence);
        }

        if (anchor is not null)
        {
            // The stated level may rest on a kind of storm that the record has not seen at all.
            AddBroken(unbroken, excesses[0], sequence);
            Weigh(anchor);
        }
    }

    /// <summary>Whether the record contradicts the anchor, either way.</summary>
    public bool DoubtsAnchor { get; private set; }

    /// <summary>Whether the record shows the anchor to be too low.</summary>
    public bool RefutesAnchor { get; private set; }

    /// <summary>Equally likely tails, spread evenly through the posterior, from the lightest to the heaviest.</summary>
    public TailDraw[] Draw(int count)
    {
        var (_, order) = Ranks.Sort([.. candidates.Select(candidate => candidate.ExcessAt(OrderingRate))]);
        var choice = new WeightedChoice([.. order.Select(index => weights[index])]);
        return [.. Enumerable.Range(0, count).Select(i => candidates[order[choice.At((i + 0.5) / count)]])];
    }

    private void Add(TailDraw candidate, double weight)
    {
        candidates.Add(candidate);
        weights.Add(weight);
    }

    private void AddBroken(TailDraw[] unbroken, double breakExcess, QuasiRandom sequence)
    {
        double[] above = [.. excesses.TakeWhile(excess => excess > breakExcess).Select(excess => excess - breakExcess)];
        var implied = Array.ConvertAll(unbroken, draw => LawBeyond(draw.Lower, breakExcess));
        var oneLawLikelihood = implied.Average(law => Math.Exp(TailDraw.LogLikelihood(law, above)));
        if (!double.IsNormal(oneLawLikelihood))
        {
            return;
        }

        foreach (var (i, draw) in unbroken.Index())
        {
            var scale = implied[i].Scale * Math.Exp(BreakLogScaleSd * sequence.Normal(i, UpperScaleCoordinate));
            var shape = TailPrior.Vague.Shape + (TailPrior.Vague.ShapeSd * sequence.Normal(i, UpperShapeCoordinate));
            var upper = new ParetoParameters(scale, Math.Abs(shape) < SmallestShape ? SmallestShape : shape);
            var bayesFactor = Math.Exp(TailDraw.LogLikelihood(upper, above)) / oneLawLikelihood;
            Add(draw with { Break = breakExcess, Upper = upper }, BreakOdds * bayesFactor);
        }
    }

    private static ParetoParameters LawBeyond(ParetoParameters law, double excess) =>
        law with
        {
            Scale = Math.Max(LeastScaleRatio * law.Scale, law.Scale + (law.Shape * excess)),
        };

    private void Weigh(TailAnchor anchor)
    {
        var scores = candidates.ConvertAll(candidate =>
            Math.Log((threshold + candidate.ExcessAt(anchor.Rate)) / anchor.Level) / anchor.LogDeviation
        );
        var chanceOfLower =
            scores.Zip(weights, (score, weight) => weight * StandardNormal.Cdf(-score)).Sum() / weights.Sum();
        RefutesAnchor = chanceOfLower < DoubtedLowChance;
        DoubtsAnchor = RefutesAnchor || chanceOfLower > 1 - DoubtedHighChance;

        // Measured from the nearest candidate, so that some weight is left however far off the level is.
        var nearest = scores.Where((_, i) => weights[i] > 0).Min(score => score * score);
        for (var i = 0; i < weights.Count; i++)
        {
            weights[i] *= Math.Exp(Math.Min(0, nearest - (scores[i] * scores[i])) / 2);
        }
    }
}
