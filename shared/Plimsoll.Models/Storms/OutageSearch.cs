using MathNet.Numerics;
using Plimsoll.Common;

namespace Plimsoll.Models.Storms;

/// <summary>
/// Finds the outages of a variable that storms have caused. Gaps at random only shorten a record. But if far more of
/// them begin in high or rising weather than chance allows, the record lacks its worst storms.
/// </summary>
internal sealed class OutageSearch
{
    private const long LongestShortGap = 6 * Duration.Hour;
    private const long RiseTime = 6 * Duration.Hour;
    private const long WitnessTime = 24 * Duration.Hour;

    // Gaps closer than this belong to one storm, and count once.
    private const long Separation = 48 * Duration.Hour;

    // Gaps are counted above the levels that these shares of all moments pass.
    private static readonly double[] Rarities = [0.1, 0.02, 0.002];
    private const int SampledMoments = 4000;
    private const double Significance = 0.001;
    private const double LeastExcess = 3;

    // A sensor has a ceiling if gaps follow this share of its highest readings.
    private const double HighestShare = 0.001;
    private const int FewestHighest = 20;
    private const double CeilingShare = 0.12;

    private readonly long[] times;
    private readonly double[] values;
    private readonly double[]? witness;
    private readonly int[] observed;

    /// <param name="times">The time of each row.</param>
    /// <param name="values">The variable; NaN where it is missing.</param>
    /// <param name="witness">Another variable that rises with it, if there is one.</param>
    public OutageSearch(long[] times, double[] values, double[]? witness)
    {
        this.times = times;
        this.values = values;
        this.witness = witness;
        observed = [.. Enumerable.Range(0, values.Length).Where(row => !double.IsNaN(values[row]))];
        var gaps = FindGaps();
        if (gaps.Count == 0)
        {
            return;
        }

        Func<int, double>[] measures = [row => values[row], RiseAt, WitnessedAfter];
        var signs = Array.ConvertAll(measures, measure => new StormSign(measure, observed));
        var count = Math.Max(FewestHighest, (int)(HighestShare * observed.Length));
        var extreme = observed.Select(row => values[row]).OrderDescending().ElementAtOrDefault(count - 1);
        HasCeiling = FollowReadingsFrom(extreme, gaps) && BeginInStorms(gaps, signs);
        var suspects = HasCeiling ? gaps : gaps.FindAll(gap => gap.IsLong);
        if (HasCeiling || BeginInStorms(suspects, signs))
        {
            InStorms = suspects.FindAll(gap => Array.Exists(signs, sign => sign.IsAmong(Rarities[0], gap.LastRow)));
            return;
        }

        // Even one outage matters, if it cut off one of the record's highest storms while that was still rising.
        InStorms = suspects.FindAll(gap => values[gap.LastRow] >= extreme && RiseAt(gap.LastRow) > 0);
    }

    /// <summary>The outages that hide storms.</summary>
    public List<Outage> InStorms { get; } = [];

    /// <summary>
    /// Whether the sensor tends to drop out at its highest readings, so that even short gaps hide peaks.
    /// </summary>
    public bool HasCeiling { get; }

    // An interval is a gap if it is at least twice a neighbouring one, so that a change of cadence is none.
    private List<Outage> FindGaps()
    {
        long IntervalAfter(int i) =>
            i >= 0 && i + 1 < observed.Length ? times[observed[i + 1]] - times[observed[i]] : long.MaxValue;

        var gaps = new List<Outage>();
        for (var i = 0; i + 1 < observed.Length; i++)
        {
            var interval = IntervalAfter(i);
            if (interval / 2 >= Math.Min(IntervalAfter(i - 1), IntervalAfter(i + 1)))
            {
                gaps.Add(new Outage(observed[i], observed[i + 1], IsLong: interval > LongestShortGap));
            }
        }

        return gaps;
    }

    private bool FollowReadingsFrom(double lowestOfHighest, List<Outage> gaps)
    {
        var highest = observed.Count(row => values[row] >= lowestOfHighest);
        var share = (double)gaps.Count(gap => values[gap.LastRow] >= lowestOfHighest) / highest;
        return share >= Math.Max(CeilingShare, LeastExcess * gaps.Count / observed.Length);
    }

    private bool BeginInStorms(List<Outage> gaps, StormSign[] signs)
    {
        foreach (var sign in signs)
        {
            foreach (var rarity in Rarities)
            {
                var stormy = CountStorms(gaps.Where(gap => sign.IsAmong(rarity, gap.LastRow)));
                var isExcess = stormy > 0 && stormy >= LeastExcess * rarity * gaps.Count;

                if (isExcess && ChanceOfAtLeast(stormy, gaps.Count, rarity) < Significance)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The binomial probability of so many events or more.</summary>
    private static double ChanceOfAtLeast(int events, int trials, double probability) =>
        SpecialFunctions.BetaRegularized(events, trials - events + 1, probability);

    private int CountStorms(IEnumerable<Outage> gaps)
    {
        var storms = 0;
        long? last = null;
        foreach (var gap in gaps)
        {
            var isNewStorm = last is null || times[gap.LastRow] - last > Separation;
            storms += isNewStorm ? 1 : 0;
            last = times[gap.LastRow];
        }

        return storms;
    }

    private double RiseAt(int row)
    {
        var earliest = values[row];
        for (var before = row - 1; before >= 0 && times[row] - times[before] <= RiseTime; before--)
        {
            earliest = double.IsNaN(values[before]) ? earliest : values[before];
        }

        return values[row] - earliest;
    }

    private double WitnessedAfter(int row)
    {
        var highest = double.NegativeInfinity;
        if (witness is null)
        {
            return highest;
        }

        for (var after = row; after < times.Length && times[after] - times[row] <= WitnessTime; after++)
        {
            highest = double.MaxNumber(highest, witness[after]);
        }

        return highest;
    }

    /// <summary>A measure of how stormy a moment is, and its values at moments chosen without regard to gaps.</summary>
    private sealed class StormSign(Func<int, double> measure, int[] observed)
    {
        private readonly double[] usual =
        [
            .. EvenRows.Sample(SampledMoments, observed.Length).Select(place => measure(observed[place])).Order(),
        ];

        public bool IsAmong(double highestShare, int row) =>
            measure(row) > usual[(int)((1 - highestShare) * usual.Length)];
    }
}
