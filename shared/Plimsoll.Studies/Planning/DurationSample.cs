using System.Runtime.InteropServices;

namespace Plimsoll.Studies.Planning;

/// <summary>A mean or a percentile of durations, in hours.</summary>
/// <param name="Least">With the gaps counted as workable, and its interval by years.</param>
/// <param name="Most">With the gaps counted as unworkable; NaN if it then runs past the record's end.</param>
internal readonly record struct DurationFigure(Ranged Least, double Most)
{
    public static DurationFigure Unknown => new(Ranged.Unknown, double.NaN);

    /// <summary>Whether a gap or the record's end may hide a longer one.</summary>
    public bool IsLowerBound => !double.IsNaN(Least.Value) && Most != Least.Value;
}

/// <summary>How long work took that was begun in one month of the year.</summary>
/// <param name="Cases">How many beginnings were tried.</param>
/// <param name="Censored">How many of them are known only to have taken at least so long.</param>
/// <param name="Years">In how many years they lie.</param>
internal sealed record Durations(int Cases, int Censored, int Years)
{
    public DurationFigure Mean { get; init; } = DurationFigure.Unknown;

    public DurationFigure P10 { get; init; } = DurationFigure.Unknown;

    public DurationFigure P50 { get; init; } = DurationFigure.Unknown;

    public DurationFigure P90 { get; init; } = DurationFigure.Unknown;
}

/// <summary>
/// Gathers the durations of one month, year by year, each as the least and the most steps that it can have been.
/// </summary>
internal sealed class DurationSample(double hoursInStep)
{
    private readonly List<int> leasts = [];
    private readonly List<int> mosts = [];
    private readonly List<int> yearEnds = [0];
    private int censored;

    /// <param name="begin">The step at which the wait begins.</param>
    /// <param name="earliestEnd">The step before which the work ends if the gaps were workable.</param>
    /// <param name="latestEnd">The same if they were not, or at least <see cref="WorkChain.Never"/>.</param>
    public void Add(int begin, int earliestEnd, int latestEnd)
    {
        leasts.Add(earliestEnd - begin);
        mosts.Add(latestEnd >= WorkChain.Never ? WorkChain.Never : Math.Max(earliestEnd, latestEnd) - begin);
        censored += latestEnd > earliestEnd ? 1 : 0;
    }

    public void CloseYear()
    {
        if (leasts.Count > yearEnds[^1])
        {
            yearEnds.Add(leasts.Count);
        }
    }

    public Durations Summarise()
    {
        var counts = new Durations(leasts.Count, censored, yearEnds.Count - 1);
        if (leasts.Count == 0)
        {
            return counts;
        }

        var shortest = Sorted(leasts);
        var longest = censored == 0 ? shortest : Sorted(mosts);
        var mean = ByYear(steps => steps).Mean.Clamped(shortest[0], double.MaxValue);
        var mostMean = longest[^1] == WorkChain.Never ? double.NaN : longest.Average();
        return counts with
        {
            Mean = InHours(mean, censored == 0 ? mean.Value : mostMean),
            P10 = Percentile(0.1),
            P50 = Percentile(0.5),
            P90 = Percentile(0.9),
        };

        // The share of the cases up to a percentile has an interval by years, which is turned back into durations
        // (Woodruff's method).
        DurationFigure Percentile(double share)
        {
            var value = Quantile(shortest, share);
            var within = ByYear(steps => steps <= value ? 1 : 0).Mean;
            var halfWidth = within.High - within.Value;
            var least = new Ranged(value, Quantile(shortest, share - halfWidth), Quantile(shortest, share + halfWidth));
            return InHours(least, Quantile(longest, share));
        }
    }

    private static int[] Sorted(List<int> values)
    {
        int[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted;
    }

    private static double Quantile(int[] sorted, double share)
    {
        if (double.IsNaN(share))
        {
            return double.NaN;
        }

        var place = Math.Clamp(share, 0, 1) * (sorted.Length - 1);
        var below = sorted[(int)place];
        var above = sorted[(int)Math.Ceiling(place)];
        return above == WorkChain.Never ? double.NaN : below + ((place - (int)place) * (above - below));
    }

    private DurationFigure InHours(Ranged least, double most) =>
        new(
            new Ranged(least.Value * hoursInStep, least.Low * hoursInStep, least.High * hoursInStep),
            most * hoursInStep
        );

    private GroupedMean ByYear(Func<int, int> measure)
    {
        var mean = new GroupedMean();
        foreach (var (first, end) in yearEnds.Zip(yearEnds.Skip(1)))
        {
            var sum = 0L;
            foreach (var steps in CollectionsMarshal.AsSpan(leasts)[first..end])
            {
                sum += measure(steps);
            }

            mean.Add(sum, end - first);
        }

        return mean;
    }
}
