using Plimsoll.Common;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Domain.Motions;

/// <summary>The error of a motion's assumed form in one measured sea: ln(measured size / assumed size).</summary>
internal readonly record struct ObservedError(long Time, double Hs, double Tp, double Error, bool HasDirections);

/// <summary>
/// Learns the error of an assumed form, class by class. Each quantile lies between the observed and the stated one, by
/// the number of days behind it: the hours of one day are not independent.
/// </summary>
internal static class ErrorLearning
{
    // The spread is widened by this over the square root of the days, for the error of the quantiles themselves.
    private const double Widening = 1.5;
    private const double DaysBeforeWidening = 10;

    // Beyond a score of 2 the error rises at least this share as fast as before it.
    private const double LeastTailShare = 0.5;

    // How many days the stated error is worth at each score. The further out, the more days it takes to see a quantile.
    private static readonly double[] DaysOfStated = [10, 5, 3, 5, 10, 100];

    /// <param name="motion">The motion.</param>
    /// <param name="observed">Its errors, in time order.</param>
    public static FormError Learn(Motion motion, IReadOnlyList<ObservedError> observed)
    {
        var byClass = new SortedDictionary<int, List<Sample>>();
        foreach (var (time, hs, tp, error, _) in observed)
        {
            // The stated median takes out most of how the error changes within a class.
            var classes = SeaClasses.Around(hs, tp);
            var residual = error - classes.Sum(each => each.Weight * motion.StatedLaw(each.Number).At(0));
            foreach (var (number, weight) in classes.Where(each => each.Weight > 0))
            {
                byClass.TryAdd(number, []);
                byClass[number].Add(new Sample(DayOf(time), residual, weight));
            }
        }

        var laws = byClass.ToDictionary(each => each.Key, each => Blend(motion.StatedLaw(each.Key), each.Value));
        var days = observed.DistinctBy(each => DayOf(each.Time)).Count();
        var digest = Digest.ShortHash(Convert.ToBase64String(StoredJson.Plain.Encode(laws)));
        var withDirections = observed.Where(each => each.HasDirections).DistinctBy(each => DayOf(each.Time)).Count();
        return days == 0 ? FormError.Stated : new FormError(digest, days, laws) { DaysWithDirections = withDirections };
    }

    private static long DayOf(long time) => IsoTime.Floor(time, Duration.Day);

    private static ErrorLaw Blend(ErrorLaw stated, List<Sample> samples)
    {
        const int Middle = -ErrorLaw.LowestScore;
        var days = samples.GroupBy(sample => sample.Day).Sum(day => day.Max(sample => sample.Weight));
        double Between(double ofStated, double seen, int node) =>
            double.Lerp(ofStated, seen, days / (days + DaysOfStated[node]));

        var statedMedian = stated.At(0);
        var seen = Quantiles(samples);
        var median = statedMedian + Between(0, seen[Middle], Middle);
        var widening = 1 + (Widening / Math.Sqrt(days + DaysBeforeWidening));
        var quantiles = new double[seen.Length];
        for (var node = 0; node < quantiles.Length; node++)
        {
            var spread = Between(stated.Quantiles[node] - statedMedian, seen[node] - seen[Middle], node);
            var least = node > 0 ? quantiles[node - 1] : double.NegativeInfinity;
            quantiles[node] = Math.Max(least, median + (widening * spread));
        }

        // What the site has seen can happen again.
        var extrapolated = quantiles[^2] + (LeastTailShare * (quantiles[^2] - quantiles[^3]));
        quantiles[^1] = Math.Max(quantiles[^1], Math.Max(extrapolated, statedMedian + seen[^1]));
        return ErrorLaw.Through(quantiles, days);
    }

    private static double[] Quantiles(List<Sample> samples)
    {
        var sorted = samples.OrderBy(sample => sample.Residual).ToList();
        var cumulative = new double[sorted.Count];
        var total = 0.0;
        foreach (var (index, sample) in sorted.Index())
        {
            total += sample.Weight;
            cumulative[index] = total;
        }

        return Array.ConvertAll(ErrorLaw.Scores, score =>
            sorted[Piecewise.CountBelow(cumulative, StandardNormal.Cdf(score) * total)].Residual
        );
    }

    private readonly record struct Sample(long Day, double Residual, double Weight);
}
