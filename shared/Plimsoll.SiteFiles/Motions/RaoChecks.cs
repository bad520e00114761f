using System.Numerics;
using Plimsoll.Offshore.Motions;

namespace Plimsoll.SiteFiles.Motions;

/// <summary>
/// Looks for a wrong unit, sign or scale in the six motions. In very long waves a floating body follows the surface:
/// its heave is 1, and its pitch and roll are the wave's slope.
/// </summary>
/// <param name="table">The motions.</param>
/// <param name="modes">Those of them that the file has.</param>
/// <param name="depth">The depth of the water in m.</param>
internal sealed class RaoChecks(RaoTable table, int[] modes, double depth)
{
    // In seconds: a table that ends below the first holds frequencies, and from the last on every body is past
    // resonance.
    private const double ShortestEnd = 4;
    private const double ShortestCheckedEnd = 15;
    private const double PastResonance = 80;

    // In radians for each metre of amplitude. A small boat in short waves stays below it.
    private const double LargestRotation = 3;

    // Ratios to the wave's slope. Degrees and radians are 57 apart, and a resonance can give 10.
    private const double FarOff = 15;
    private const double Following = 1.6;

    private const double OpposedCosine = -0.7;

    private const string UnitAdvice = "Check 'rotations' (degrees or radians) and, for WAMIT, 'length_scale' (ULEN).";

    private double LongestPeriod => Math.Tau / table.Frequencies[0];

    /// <summary>Why no body can have these motions; null if one can.</summary>
    public string? ImpossibleScale()
    {
        if (LongestPeriod < ShortestEnd)
        {
            return $"its longest period is {LongestPeriod:g3} s. If its first column is a frequency, say so: "
                + "in a CSV by naming it omega or hertz, and for WAMIT with 'first_column'.";
        }

        double LargestOf(MotionMode mode) =>
            Enumerable.Range(0, table.Headings.Count).SelectMany(row => Curve(row, mode)).Max(value => value.Magnitude);
        MotionMode[] rotations = [MotionMode.Roll, MotionMode.Pitch, MotionMode.Yaw];
        var largest = rotations.Max(mode => LargestOf(mode));
        return largest > LargestRotation
            ? $"a rotation reaches {largest:g3} radians in a wave of 1 m. {UnitAdvice}"
            : null;
    }

    /// <summary>Why these are not the motions of a body that floats freely; null if they may be.</summary>
    public string? Fault() =>
        HeaveFault() ?? ScaleFault(MotionMode.Pitch) ?? ScaleFault(MotionMode.Roll) ?? SignFault();

    /// <summary>What is doubtful, or could not be checked; null if nothing.</summary>
    public string? Doubt()
    {
        var ratios = new[] { MotionMode.Pitch, MotionMode.Roll }.Where(Has).Select(mode => OverSlope(mode)[0]).ToList();
        if (ratios.Count == 0 || ratios.Exists(FollowsSurface))
        {
            return null;
        }

        return $"at its longest period, {LongestPeriod:g3} s, the body tilts {ratios[0].Magnitude:g3} "
            + "times as much as the surface, so its signs and scale could not be checked. "
            + "Add longer periods, or give the water's 'depth'.";
    }

    private static bool FollowsSurface(Complex ratio) => ratio.Magnitude is > 1 / Following and < Following;

    private bool Has(MotionMode mode) => modes.Contains((int)mode);

    private IEnumerable<Complex> Curve(int heading, MotionMode mode) =>
        table.Frequencies.Select((_, frequency) => table.At(heading, frequency, mode));

    // A rotation over that of the surface, from the heading that excites it most, and from the longest period down.
    private Complex[] OverSlope(MotionMode mode)
    {
        double Share(double heading) =>
            mode == MotionMode.Pitch ? double.CosPi(heading / 180) : -double.SinPi(heading / 180);
        var (best, heading) = table.Headings.Index().MaxBy(each => Math.Abs(Share(each.Item)));
        Complex SlopeAt(int frequency) => new(0, Share(heading) * table.WaveNumber(frequency, depth));
        return [.. Curve(best, mode).Select((value, frequency) => value / SlopeAt(frequency))];
    }

    private string? HeaveFault()
    {
        var heave = table.At(heading: 0, frequency: 0, MotionMode.Heave);
        var isLong = LongestPeriod >= PastResonance;
        if (!Has(MotionMode.Heave) || LongestPeriod < ShortestCheckedEnd)
        {
            return null;
        }

        var highest = Curve(0, MotionMode.Heave).Max(value => value.Magnitude);
        if ((isLong && !FollowsSurface(heave)) || highest < 1 / FarOff)
        {
            return $"its heave is {heave.Magnitude:g3} at {LongestPeriod:g3} s, where a floating body's is 1. "
                + "Motions must be in metres for each metre of the wave's amplitude.";
        }

        return isLong && heave.Real < OpposedCosine * heave.Magnitude
            ? $"its heave at {LongestPeriod:g3} s is opposite to the wave. The z axis must point up."
            : null;
    }

    private string? ScaleFault(MotionMode mode)
    {
        if (!Has(mode))
        {
            return null;
        }

        // Near a resonance a true rotation may be far above the slope at one period, but not at all the long ones.
        var ratios = OverSlope(mode);
        var inLongWaves = ratios.Where((_, frequency) => Math.Tau / table.Frequencies[frequency] >= ShortestCheckedEnd);
        var isTooLarge = LongestPeriod >= ShortestCheckedEnd && inLongWaves.All(ratio => ratio.Magnitude > FarOff);
        var isTooSmall = ratios.Max(ratio => ratio.Magnitude) < 1 / FarOff;
        var isLong = LongestPeriod >= PastResonance;

        // Shallow water steepens long waves, so too much tilt is sure to be wrong only if the depth is known.
        var most = double.IsFinite(depth) ? Following * Following : FarOff;
        var isOffWhenLong = isLong && (ratios[0].Magnitude < 1 / Following || ratios[0].Magnitude > most);
        if (!isTooLarge && !isTooSmall && !isOffWhenLong)
        {
            return null;
        }

        var tooShort = LongestPeriod < ShortestCheckedEnd ? " Or its periods are too short, or are not periods." : "";
        var shallow = ratios[0].Magnitude > 1 && !double.IsFinite(depth) ? " In shallow water, give the 'depth'." : "";
        return $"its {mode.ToString().ToLowerInvariant()} at {LongestPeriod:g3} s is {ratios[0].Magnitude:g3} "
            + $"times the wave's slope, where a floating body's is 1. {UnitAdvice}{shallow}{tooShort}";
    }

    private string? SignFault()
    {
        // Short of its resonance a body may truly tilt against the slope, and by any amount.
        bool? IsOpposed(MotionMode mode)
        {
            var ratio = OverSlope(mode)[0];
            var isTelling = Has(mode) && (LongestPeriod >= PastResonance || FollowsSurface(ratio));
            return isTelling ? ratio.Real < OpposedCosine * ratio.Magnitude : null;
        }

        var pitch = IsOpposed(MotionMode.Pitch);
        var roll = IsOpposed(MotionMode.Roll);
        var isRollSure = LongestPeriod >= PastResonance / 2 || pitch is true;
        var cause = (pitch, isRollSure ? roll : null) switch
        {
            (true, false) => "pitch is opposite to the wave's slope, and its roll is not. Check 'head_sea' (180 or 0).",
            (true, _) => "pitch is opposite to the wave's slope. Check the sign of its 'phases' (lead or lag).",
            (_, true) => "roll is opposite to the wave's slope. Check 'phases' and 'head_sea', and that y is to port.",
            _ => null,
        };
        return cause is null ? null : $"at {LongestPeriod:g3} s its {cause}";
    }
}
