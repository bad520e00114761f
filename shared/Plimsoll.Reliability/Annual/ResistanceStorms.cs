using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Annual;

/// <summary>How each of a run of storms threatens one resistance of a network.</summary>
internal sealed class ResistanceStorms
{
    // A year lacks all the storms of this total rate once in 20,000, so no milder one can be its worst.
    private const double ContendingRate = 10;

    // Half of all years have one of the storms of this total rate.
    private const double UsualRate = 0.693;

    // The resistance's own scatter is never taken as less than this part of the whole.
    private const double LeastOwnPart = 0.05;

    private readonly int[] worstFirst;
    private readonly double ownPart;

    /// <param name="mode">The resistance.</param>
    /// <param name="fragilities">Its fragilities.</param>
    /// <param name="rates">The storms.</param>
    /// <param name="random">The source of samples.</param>
    public ResistanceStorms(WayToFail mode, List<StormFragility> fragilities, StormRates rates, RandomStream random)
    {
        Failures = new double[rates.Count];
        foreach (var fragility in fragilities)
        {
            foreach (var (storm, failure) in fragility.Failures(rates.First, rates.Count).Index())
            {
                Failures[storm] = Math.Max(Failures[storm], Math.Min(1, failure));
            }
        }

        worstFirst = Ranks.Sort(Array.ConvertAll(Failures, failure => -failure)).Order;
        if (mode.HasScatter)
        {
            var failureInYear = new SeriesFailure(fragilities, rates, random).ByClimate(rates.Averaged())[0];
            AllowForLesserStorms(failureInYear, rates.Means);
        }

        Indices = Array.ConvertAll(Failures, IndexOf);
        Shared = fragilities.Count > 0 ? [.. fragilities[0].Direction] : new double[mode.SharedDimension];
        Shared[mode.OwnCoordinate] = 0;
        ownPart = Math.Sqrt(Math.Max(LeastOwnPart * LeastOwnPart, 1 - Simd.Dot(Shared, Shared)));
    }

    /// <summary>The probability that the resistance fails in a year whose worst storm is this one.</summary>
    public double[] Failures { get; }

    /// <summary>The same as a reliability index.</summary>
    public double[] Indices { get; }

    /// <summary>The part of its direction of failure that lies in variables which other loads may read too.</summary>
    public double[] Shared { get; }

    /// <summary>The storms that may be the worst of a year.</summary>
    public IEnumerable<int> Contenders(double[] rates)
    {
        var worse = 0.0;
        foreach (var storm in worstFirst.Where(storm => rates[storm] > 0 && Failures[storm] > 0))
        {
            yield return storm;
            worse += rates[storm];
            if (worse > ContendingRate)
            {
                yield break;
            }
        }
    }

    /// <summary>The probability that it fails in a year.</summary>
    public double FailureIn(double[] rates)
    {
        var failure = 0.0;
        var noneWorse = 1.0;
        foreach (var storm in worstFirst)
        {
            var isWorst = noneWorse * StormFragility.FailureOf(rates[storm]);
            failure += isWorst * Failures[storm];
            noneWorse -= isWorst;
        }

        return failure;
    }

    /// <summary>The probability that it fails in the median year.</summary>
    public double UsualFailure(double[] rates)
    {
        var worse = 0.0;
        foreach (var storm in worstFirst)
        {
            worse += rates[storm];
            if (worse > UsualRate)
            {
                return Failures[storm];
            }
        }

        return 0;
    }

    /// <summary>
    /// The probability that it fails at a reliability index, given the shared scores if there are any.
    /// </summary>
    public double FailureGiven(double index, double[] scores) =>
        StandardNormal.Cdf(scores.Length == 0 ? -index : (Simd.Dot(Shared, scores) - index) / ownPart);

    private static double IndexOf(double failure)
    {
        if (failure is > 0 and < 1)
        {
            return -StandardNormal.Quantile(failure);
        }

        return failure > 0 ? double.NegativeInfinity : double.PositiveInfinity;
    }

    // With scatter a year's largest load may come in a storm that is not its worst, which raises every hazard.
    private void AllowForLesserStorms(double failureInYear, double[] rates)
    {
        var factor = NearZero.Log1p(-failureInYear) / NearZero.Log1p(-FailureIn(rates));
        if (!double.IsFinite(factor) || factor <= 1)
        {
            return;
        }

        for (var storm = 0; storm < Failures.Length; storm++)
        {
            Failures[storm] = Failures[storm] < 1 ? -NearZero.Expm1(factor * NearZero.Log1p(-Failures[storm])) : 1;
        }
    }
}
