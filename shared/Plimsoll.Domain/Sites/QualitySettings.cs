using Plimsoll.Domain.Sea;

namespace Plimsoll.Domain.Sites;

/// <summary>The thresholds of quality control, by variable. Those for waves grow with the sea, and all are wide: a real storm must never be rejected.</summary>
/// <param name="Limits">Those of each variable.</param>
internal sealed record QualitySettings(QualityLimits[] Limits)
{
    /// <summary>Values further apart than this many seconds are no neighbours.</summary>
    public const long Neighbourhood = 90 * 60;

    private const long Hour = 3600;

    public static QualitySettings Default { get; } = new(Array.ConvertAll(SeaVariables.All, variable => variable switch
                {
                    SeaVariable.Hs => new QualityLimits((0, 25), (0.01, 20))
                    {
                        Spike = (new(1, 0.3), new(3, 0.6)),
                        Rate = new(1.5, 0.4),
                        Flat = (12 * Hour, 24 * Hour, 1),
                    },
                    SeaVariable.WindSpeed => new((0, 75), (0, 50))
                    {
                        Spike = (new(12), new(25)),
                        Rate = new(20),
                        Flat = (8 * Hour, 16 * Hour, 1),
                    },
                    SeaVariable.Pressure => new((850, 1090), (920, 1065))
                    {
                        Spike = (new(8), new(20)),
                        Rate = new(12),
                        Flat = (12 * Hour, 24 * Hour, 0),
                    },
                    SeaVariable.Hmax => Within(0, 45),
                    SeaVariable.Tp or SeaVariable.Tz => Within(1, 30),
                    SeaVariable.WindGust => Within(0, 100),
                    SeaVariable.CurrentSpeed => Within(0, 5),
                    SeaVariable.AirTemp => Within(-50, 50),
                    SeaVariable.SeaTemp => Within(-3, 40),
                    _ => variable.IsDirection() ? Within(0, 360) : Within(-1e30, 1e30),
                }));

    /// <summary>How far back, in seconds, other values can bear on a flag.</summary>
    public long Memory => Limits.Max(limits => limits.Flat?.Fail ?? 0) + (2 * Neighbourhood);

    public bool IsInRange(SeaVariable variable, double value) =>
        value >= Limits[(int)variable].Range.Least && value <= Limits[(int)variable].Range.Most;

    private static QualityLimits Within(double least, double most) => new((least, most), (least, most));
}
