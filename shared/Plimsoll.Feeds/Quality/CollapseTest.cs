using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Feeds.Quality;

/// <summary>
/// Finds a sensor that has fallen to about zero faster than weather can. The test of the rate flags only the first
/// such value. This one flags them all, for as long as the sensor stays down.
/// </summary>
internal static class CollapseTest
{
    public const string Name = QualitySettings.CollapseTestName;

    /// <summary>How far back, in seconds, other values can bear on the test.</summary>
    public const long Lookback = 2 * LongestGap;

    private const long LongestGap = 12 * Duration.Hour;

    // Over a gap, the least that the weather can have fallen to goes down by e in this many seconds.
    private const double DecayTime = 6 * Duration.Hour;

    // A dead sensor's noise stays within this multiple of its first value.
    private const double NoiseFactor = 1.5;

    // Beaufort 8, in m/s. By the JONSWAP growth law it raises more than this many metres over a fetch of 500 m.
    private const double GaleForce = 17.2;
    private const double LeastSeaInGale = 0.15;

    private static readonly Fall[] Falls =
    [
        new(SeaVariable.Hs, From: 2, Share: 0.15, Noise: 0.25, SeaVariable.Hs),
        new(SeaVariable.Hmax, From: 3.5, Share: 0.15, Noise: 0.4, SeaVariable.Hs),
        new(SeaVariable.WindSpeed, From: 14, Share: 0.04, Noise: 1, SeaVariable.WindSpeed),
        new(SeaVariable.WindGust, From: 17, Share: 0.04, Noise: 1, SeaVariable.WindSpeed),
    ];

    /// <summary>The variables that are tested.</summary>
    public static SeaVariable[] Variables { get; } = Array.ConvertAll(Falls, fall => fall.Variable);

    /// <summary>An observation's <see cref="Observation.CollapsedBelow"/>, given that of those before it.</summary>
    public static double[]? Ceilings(QualitySettings settings, List<Observation> observations, int index)
    {
        double[]? ceilings = null;
        foreach (var fall in Falls)
        {
            if (IsOn(settings, fall.SwitchedWith) && Ceiling(settings, observations, index, fall) is { } ceiling)
            {
                ceilings ??= SeaVariables.Unknown();
                ceilings[(int)fall.Variable] = ceiling;
            }
        }

        return ceilings;
    }

    /// <summary>Whether a sea is too flat for its wind, however it came to be so.</summary>
    public static bool IsFlatInGale(QualitySettings settings, double hs, double windSpeed) =>
        hs <= LeastSeaInGale && windSpeed >= GaleForce && IsOn(settings, SeaVariable.Hs);

    private static bool IsOn(QualitySettings settings, SeaVariable variable) =>
        settings.Limits[(int)variable].Rate is not null;

    private static double? Ceiling(QualitySettings settings, List<Observation> observations, int index, Fall fall)
    {
        var slot = (int)fall.Variable;
        var value = observations[index].Values[slot];
        if (double.IsNaN(value) || Previous(settings, observations, index, fall.Variable) is not { } previous)
        {
            return null;
        }

        var ceilingBefore = observations[previous].CollapsedBelow?[slot] ?? double.NaN;
        if (!double.IsNaN(ceilingBefore))
        {
            return value <= ceilingBefore ? ceilingBefore : null;
        }

        var level = observations[previous].Values[slot];
        if (value > fall.Share * level)
        {
            return null;
        }

        // The fall from a lone spike is no collapse.
        if (Previous(settings, observations, previous, fall.Variable) is { } earlier)
        {
            level = Math.Min(level, observations[earlier].Values[slot]);
        }

        var gap = observations[index].Time - observations[previous].Time;
        var hasCollapsed = level >= fall.From && value <= fall.Share * level * Math.Exp(-gap / DecayTime);
        return hasCollapsed ? Math.Max(fall.Noise, NoiseFactor * value) : null;
    }

    private static int? Previous(
        QualitySettings settings,
        List<Observation> observations,
        int index,
        SeaVariable variable
    )
    {
        var earliest = observations[index].Time - LongestGap;
        for (var row = index - 1; row >= 0 && observations[row].Time >= earliest; row--)
        {
            if (settings.JudgeAlone(observations[row], variable).Flag <= QualityFlag.Suspect)
            {
                return row;
            }
        }

        return null;
    }

    /// <param name="Variable">The variable that falls.</param>
    /// <param name="From">The least level from which a fall counts.</param>
    /// <param name="Share">The share of that level to which it falls.</param>
    /// <param name="Noise">What a dead sensor may still read.</param>
    /// <param name="SwitchedWith">The variable whose test of the rate switches this test off with it.</param>
    private sealed record Fall(SeaVariable Variable, double From, double Share, double Noise, SeaVariable SwitchedWith);
}
