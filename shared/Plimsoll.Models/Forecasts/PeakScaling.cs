using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Statistics.Forecasts;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Models.Forecasts;

/// <summary>
/// Scales paths so that their peaks in one period follow the forecast laws, far into the tails. Each driver gets a
/// normal score that is partly the path's own and partly the size on the <see cref="Ladder"/>. The drivers so keep the
/// dependence that they have among the paths, a veer keeps the rise that came with it, and every path also stands for
/// larger ones like it.
/// </summary>
internal sealed class PeakScaling
{
    /// <summary>The correlation between the size and the score of a path's drivers together.</summary>
    private const double SizeShare = 0.85;

    // A driver that goes with the others less than this is moved by the size all the same, up in some paths and down in
    // others, so that its tails are reached.
    private const double LeastCorrelation = 0.6;
    private const double LooseShare = 0.7;

    // A path's own score is kept within this many standard deviations.
    private const double LargestPathScore = 4;

    // Standardised scores have a variance near 1, unless all paths have the same peak.
    private const double FlatVariance = 0.01;

    // A law is tabulated at nodes from minus this normal score to plus it.
    private const double ScoreReach = 7.5;
    private const double NodesPerScore = 2;
    private const int Nodes = 31;

    private readonly PathBundle paths;
    private readonly Driver[] drivers;
    private readonly Lanes[][] peaks;
    private readonly Lanes[][] scores;
    private readonly Lanes[] together;
    private readonly double[] steepness;
    private readonly bool[] reverses;

    private PeakScaling(PathBundle paths, Driver[] drivers, int first, int end)
    {
        this.paths = paths;
        this.drivers = drivers;
        steepness = new double[drivers.Length];
        reverses = new bool[drivers.Length];
        peaks = Array.ConvertAll(drivers, driver => Peaks(driver, first, end));
        scores = [.. drivers.Zip(peaks, (driver, values) => Standardised(Regressed(driver, values)))];

        // Heights and speeds make a storm. Where the paths have none, the first driver leads.
        var leading = Enumerable
            .Range(0, drivers.Length)
            .Where(d => drivers[d] is { Sign: > 0 } driver && !driver.Variable.IsLevel())
            .DefaultIfEmpty(0);
        together = new Lanes[paths.Groups];
        foreach (var driver in leading)
        {
            for (var group = 0; group < together.Length; group++)
            {
                together[group] += scores[driver][group];
            }
        }

        together = Standardised(together);
    }

    /// <summary>For each slot, how it changes along the ladder; null for one that does not.</summary>
    /// <param name="paths">The paths.</param>
    /// <param name="laws">
    /// Each driver that the paths have, with its law on the regressed scale. A lowest follows its highest.
    /// </param>
    /// <param name="first">The period's first stop.</param>
    /// <param name="end">The stop after its last.</param>
    public static SlotScaling?[] For(
        PathBundle paths,
        IReadOnlyList<(Driver Driver, PeakLaw Law)> laws,
        int first,
        int end
    )
    {
        var scalings = new SlotScaling?[paths.Values.Length];
        if (laws.Count == 0)
        {
            return scalings;
        }

        var scaling = new PeakScaling(paths, [.. laws.Select(entry => entry.Driver)], first, end);
        var targets = laws.Select((entry, driver) => scaling.Targets(driver, entry.Law)).ToArray();
        for (var d = 0; d < laws.Count; d++)
        {
            var driver = laws[d].Driver;
            scalings[(int)driver.Variable] =
                driver.Sign > 0
                    ? scaling.FromZero(d, targets[d])
                    : scaling.BetweenEnds(d - 1, targets[d - 1], targets[d]);
        }

        var highestWave = Array.FindIndex(scaling.drivers, driver => driver is { Variable: SeaVariable.Hs, Sign: > 0 });
        if (highestWave >= 0)
        {
            var heights = scalings[(int)SeaVariable.Hs] is { Shifts: null } plain
                ? plain
                : scaling.FromZero(highestWave, targets[highestWave]);
            var hasPeriods =
                paths.Values[(int)SeaVariable.Tp] is not null || paths.Values[(int)SeaVariable.Tz] is not null;
            var periods = hasPeriods ? new SlotScaling(Array.ConvertAll(heights.Gains, PeriodGain), null) : null;
            scalings[(int)SeaVariable.Tp] = periods;
            scalings[(int)SeaVariable.Tz] = periods;
        }

        return scalings;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes PeriodGain(Lanes heightGain) =>
        Lane.Exp(PathDraft.PeriodGrowth * Lane.Log(Lane.Clamp(heightGain, 0.05, 1e3)));

    private static Lanes[] Regressed(Driver driver, Lanes[] values)
    {
        var regressed = (Lanes[])values.Clone();
        foreach (ref var value in Lane.Flat(regressed))
        {
            value = driver.Regressed(value);
        }

        return regressed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes[] Peaks(Driver driver, int first, int end)
    {
        var extremes = new Lanes[paths.Groups];
        for (var group = 0; group < extremes.Length; group++)
        {
            var peak = Lane.All(double.NegativeInfinity);
            foreach (var value in paths.Course((int)driver.Variable, group)[first..end])
            {
                peak = Lane.Max(peak, driver.Sign * value);
            }

            extremes[group] = driver.Sign * peak;
        }

        return extremes;
    }

    private double MeanProduct(Lanes[] a, Lanes[] b)
    {
        var sum = Lanes.Zero;
        for (var group = 0; group < a.Length; group++)
        {
            sum += paths.Weights[group] * a[group] * b[group];
        }

        return Vector512.Sum(sum);
    }

    private Lanes[] Standardised(Lanes[] values)
    {
        var flat = Lane.Flat(values);
        Simd.Affine(flat, 1, -Simd.Dot(flat, Lane.Flat(paths.Weights)), flat);
        var spread = 1e-9 + Math.Sqrt(MeanProduct(values, values));
        foreach (ref var value in values.AsSpan())
        {
            value = Lane.Clamp(value / spread, -LargestPathScore, LargestPathScore);
        }

        return values;
    }

    /// <summary>A driver's score is centre + slope × size, and its slope is as large in every path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Lanes[] Centres, Lanes[] Slopes) Rays(int driver)
    {
        var centres = new Lanes[paths.Groups];
        var slopes = new Lanes[paths.Groups];
        var isFlat = MeanProduct(together, together) < FlatVariance;
        var correlation = isFlat ? drivers[driver].Sign : MeanProduct(scores[driver], together);
        var ownShare = Math.Sqrt(1 - (SizeShare * SizeShare));
        for (var group = 0; group < centres.Length; group++)
        {
            if (Math.Abs(correlation) >= LeastCorrelation)
            {
                centres[group] = scores[driver][group] + (correlation * (ownShare - 1) * together[group]);
                slopes[group] = Lane.All(correlation * SizeShare);
                continue;
            }

            // An even sequence over the paths, with another stride for each variable, says which way each goes.
            var stride = Math.Sqrt(2 + (7 * (int)drivers[driver].Variable) + 0.3);
            var turns = stride * (Lanes.Indices + Lane.All(1 + (group * Lane.Count)));
            var evenly = drivers[driver].Sign * ((2 * (turns - Vector512.Floor(turns))) - Lanes.One);
            centres[group] = Math.Sqrt(1 - (LooseShare * LooseShare)) * scores[driver][group];
            slopes[group] = Lane.Where(Lane.Below(evenly, correlation), Lane.All(LooseShare), Lane.All(-LooseShare));
        }

        return (centres, slopes);
    }

    /// <summary>The value that a driver is to have, by group and then by rung.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes[] Targets(int driver, PeakLaw law)
    {
        var (centres, slopes) = Rays(driver);

        // The scores of a few paths are not quite normal. Going by their own distribution makes the law hold exactly.
        Span<double> values = stackalloc double[Nodes + 1];
        steepness[driver] = Math.Abs(slopes[0][0]);
        reverses[driver] = Array.Exists(slopes, slope => Lane.Any(Lane.Below(slope, 0)));
        var perSlope = 1 / steepness[driver];
        for (var node = 0; node < Nodes; node++)
        {
            var score = (node / NodesPerScore) - ScoreReach;
            var side = score < 0 ? -perSlope : perSlope;
            var beyond = Lanes.Zero;
            for (var group = 0; group < centres.Length; group++)
            {
                beyond += paths.Weights[group] * Lane.NormalTail(side * (Lane.All(score) - centres[group]));
            }

            var tail = Math.Clamp(Vector512.Sum(beyond), 1e-30, 0.9999);
            var normalScore = -Math.Sign(side) * StandardNormal.Quantile(tail);
            values[node] = drivers[driver].ValueAt(law.LevelAt(normalScore));
        }

        values[Nodes] = values[Nodes - 1];
        var targets = new Lanes[paths.Groups * Ladder.Rungs];
        for (var i = 0; i < targets.Length; i++)
        {
            var (group, rung) = Math.DivRem(i, Ladder.Rungs);
            var score = centres[group] + (Ladder.Sizes[rung] * slopes[group]);
            var place = Lane.Clamp((score + Lane.All(ScoreReach)) * NodesPerScore, 0, Nodes - 1);
            targets[i] = Lane.Interpolate(values, place);
        }

        return targets;
    }

    private SlotScaling FromZero(int driver, Lanes[] targets)
    {
        var gains = new Lanes[targets.Length];
        var least = Lane.All(1e-6 * Math.Abs(drivers[driver].Usual));
        for (var i = 0; i < gains.Length; i++)
        {
            gains[i] = targets[i] / Lane.Max(peaks[driver][i / Ladder.Rungs], least);
        }

        return new SlotScaling(gains, null) { Slope = steepness[driver], Reverses = reverses[driver] };
    }

    // A path that is flat in the period, as one of a single stop is, takes the end that is further from where it was.
    private SlotScaling BetweenEnds(int highest, Lanes[] highs, Lanes[] lows)
    {
        var gains = new Lanes[highs.Length];
        var shifts = new Lanes[highs.Length];
        for (var i = 0; i < gains.Length; i++)
        {
            var high = peaks[highest][i / Ladder.Rungs];
            var low = peaks[highest + 1][i / Ladder.Rungs];
            var isFlat = ~Lane.Below(Lane.All(1e-9) * Vector512.Abs(high), high - low);
            var further = Lane.Where(Lane.Below(low - lows[i], highs[i] - high), highs[i], lows[i]);
            gains[i] = ~isFlat & ((highs[i] - lows[i]) / (high - low));
            shifts[i] = Lane.Where(isFlat, further, lows[i] - (gains[i] * low));
        }

        return new SlotScaling(gains, shifts) { Slope = Math.Min(steepness[highest], steepness[highest + 1]) };
    }
}
