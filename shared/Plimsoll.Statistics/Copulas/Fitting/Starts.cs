namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>The families and rotations to try on a pair, each as the copula from which its fit starts.</summary>
internal static class Starts
{
    // A Tawn fit shows asymmetry if its two ψ differ by this much, and it gains this much over the Gumbel fit. The gain
    // is AIC's price for its two further parameters.
    private const double LeastPsiGap = 0.02;
    private const double LeastGainOverGumbel = 2;

    /// <summary>The families that are not products, each about where it has the data's Kendall's tau.</summary>
    public static IEnumerable<PairCopula> Plain(StartingTau tau)
    {
        var unrotated = FromTau(tau, isFittedRotated: false, rotation: 0);
        var rotated = tau.Rotations.SelectMany(rotation => FromTau(tau, isFittedRotated: true, rotation));
        return unrotated.Concat(rotated);
    }

    /// <summary>
    /// The product copulas are costly, and are tried only in a rotation in which a Tawn copula has found the data
    /// asymmetric. They start from that fit.
    /// </summary>
    /// <param name="plainFits">The fits of the plain families.</param>
    /// <param name="tau">The data's Kendall's tau.</param>
    /// <param name="likelihoodWeight">What a unit of those fits' log likelihood is worth in independent rows.</param>
    /// <param name="always">Try the products even where no asymmetry was found.</param>
    public static IEnumerable<PairCopula> Products(
        List<FittedCopula> plainFits,
        StartingTau tau,
        double likelihoodWeight,
        bool always
    )
    {
        foreach (var rotation in tau.Rotations)
        {
            var tawn = plainFits.Find(fit => fit.Is(CopulaFamily.Tawn, rotation));
            var gumbel = plainFits.Find(fit => fit.Is(CopulaFamily.Gumbel, rotation));
            if (!always && !ShowsAsymmetry(tawn, gumbel, likelihoodWeight))
            {
                continue;
            }

            var from = tawn is null ? StartingTawn.Guess(tau) : StartingTawn.FromFit(tawn.Copula);
            foreach (var descriptor in CopulaFamilies.Descriptors)
            {
                if (descriptor.StartFromTawn is { } start)
                {
                    yield return new PairCopula(descriptor.Family, start(from), rotation);
                }
            }
        }
    }

    private static IEnumerable<PairCopula> FromTau(StartingTau tau, bool isFittedRotated, int rotation)
    {
        foreach (var descriptor in CopulaFamilies.Descriptors)
        {
            if (descriptor.IsFittedRotated == isFittedRotated && descriptor.StartFromTau is { } start)
            {
                yield return new PairCopula(descriptor.Family, start(tau), rotation);
            }
        }
    }

    private static bool ShowsAsymmetry(FittedCopula? tawn, FittedCopula? gumbel, double likelihoodWeight)
    {
        if (tawn is null)
        {
            return false;
        }

        var psiGap = Math.Abs(tawn.Copula.Parameters[0] - tawn.Copula.Parameters[1]);
        var gain = likelihoodWeight * (tawn.LogLikelihood - (gumbel?.LogLikelihood ?? 0));
        return psiGap > LeastPsiGap && gain > LeastGainOverGumbel;
    }
}
