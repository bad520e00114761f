using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Domain.Sites;

/// <summary>The thresholds of quality control.</summary>
/// <param name="Limits">The thresholds of each <see cref="SeaVariable"/>.</param>
internal sealed record QualitySettings(QualityLimits[] Limits)
{
    /// <summary>Values further apart than this many seconds are not compared as neighbours.</summary>
    public const long Neighbourhood = 90 * Duration.Minute;

    /// <summary>The name of the one test whose suspect values are not used.</summary>
    public const string CollapseTestName = "collapse";

    // The range of a user's own variable is unknown, so it is left practically open.
    private const double Unlimited = 1e30;

    /// <summary>
    /// Every default is wide, and those for waves grow with the sea, since a real storm must never be rejected.
    /// </summary>
    public static QualitySettings Default { get; } = new(Array.ConvertAll(SeaVariables.All, DefaultLimits));

    /// <summary>How far back, in seconds, other values can bear on a flag.</summary>
    public long Lookback => Limits.Max(limits => limits.Flat?.Fail ?? 0) + (2 * Neighbourhood);

    private static QualityLimits WaveHeightLimits =>
        new(Range: new(0, 25), Usual: new(0.01, 20))
        {
            Spike = new(Suspect: new(Floor: 1, Share: 0.3), Fail: new(Floor: 3, Share: 0.6)),
            Rate = new(Floor: 1.5, Share: 0.4),
            Flat = new(Suspect: 12 * Duration.Hour, Fail: 24 * Duration.Hour, From: 1),
        };

    private static QualityLimits WindSpeedLimits =>
        new(Range: new(0, 75), Usual: new(0, 50))
        {
            Spike = new(Suspect: new(Floor: 12), Fail: new(Floor: 25)),
            Rate = new(Floor: 20),
            Flat = new(Suspect: 8 * Duration.Hour, Fail: 16 * Duration.Hour, From: 1),
        };

    private static QualityLimits PressureLimits =>
        new(Range: new(850, 1090), Usual: new(920, 1065))
        {
            Spike = new(Suspect: new(Floor: 8), Fail: new(Floor: 20)),
            Rate = new(Floor: 12),
            Flat = new(Suspect: 12 * Duration.Hour, Fail: 24 * Duration.Hour, From: 0),
        };

    public bool IsInRange(SeaVariable variable, double value)
    {
        var range = Limits[(int)variable].Range;
        return value >= range.Least && value <= range.Most;
    }

    private static QualityLimits DefaultLimits(SeaVariable variable) =>
        variable switch
        {
            SeaVariable.Hs => WaveHeightLimits,
            SeaVariable.WindSpeed => WindSpeedLimits,
            SeaVariable.Pressure => PressureLimits,
            SeaVariable.Hmax => RangeOnly(0, 45),
            SeaVariable.Tp or SeaVariable.Tz => RangeOnly(1, 30),
            SeaVariable.WindGust => RangeOnly(0, 100),
            SeaVariable.CurrentSpeed => RangeOnly(0, 5),
            SeaVariable.AirTemp => RangeOnly(-50, 50),
            SeaVariable.SeaTemp => RangeOnly(-3, 40),
            _ when variable.IsDirection() => RangeOnly(0, 360),
            _ => RangeOnly(-Unlimited, Unlimited),
        };

    private static QualityLimits RangeOnly(double least, double most)
    {
        var range = new ValueRange(least, most);
        return new QualityLimits(range, Usual: range);
    }
}
