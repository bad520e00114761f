using Plimsoll.Domain.Status;
using Plimsoll.Offshore;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Domain.Assets;

/// <summary>The loads that formulas can call, in SI units.</summary>
internal static class LoadFunctions
{
    /// <summary>Those that need no time basis.</summary>
    public static Dictionary<string, Function> Plain() =>
        new()
        {
            ["wind_at"] = new(["speed", "height", "exponent"], "+??", x => Wind.At(x[0], x[1], x[2])),
            ["wind_pressure"] = new(["speed", "bottom", "top", "exponent"], "+???", x =>
                Wind.Pressure(x[0], x[1], x[2], x[3])
            ),
            ["current_at"] = new(["speed", "level", "depth"], "+??", x =>
                x[0] * Math.Pow(1 + (Math.Min(0, x[1]) / x[2]), 1.0 / 7)
            ),
            ["current_force"] = new(["speed", "area", "cd"], "+++", x =>
                0.5 * Waves.Density * x[2] * x[1] * x[0] * Math.Abs(x[0])
            ),
            ["wavelength"] = new(["period", "depth"], "++", x => Math.Tau / Waves.Number(x[0], x[1])),
            ["airy_velocity"] = Kinematics(
                x => new RegularWave(x[0], x[1], x[2]).Velocity(x[3], x[4], stokes: false),
                stokes: false
            ),
            ["airy_acceleration"] = Kinematics(
                x => new RegularWave(x[0], x[1], x[2]).Acceleration(x[3], x[4], stokes: false),
                stokes: false
            ),
            ["stokes_velocity"] = Kinematics(
                x => new RegularWave(x[0], x[1], x[2]).Velocity(x[3], x[4], stokes: true),
                stokes: true
            ),
            ["stokes_acceleration"] = Kinematics(
                x => new RegularWave(x[0], x[1], x[2]).Acceleration(x[3], x[4], stokes: true),
                stokes: true
            ),
            ["morison_shear"] = OnCylinder(moment: false),
            ["morison_moment"] = OnCylinder(moment: true),
            ["jonswap"] = new(["frequency", "hs", "tp", "gamma"], "?+??", x => Jonswap.At(x[0], x[1], x[2], x[3])),
            ["iceberg_speed"] = new(["length", "wind_speed", "current_speed", "wave_height", "cw"], "?++++", x =>
                new Iceberg(x[0], x[1], x[2], x[3], x[4]).Speed
            ),
            ["iceberg_force"] = new(
                ["length", "wind_speed", "current_speed", "wave_height", "cw", "mass", "stiffness"],
                "?++++++",
                x => x[6] * new Iceberg(x[0], x[1], x[2], x[3], x[4]).Impact(x[5], x[6]).Penetration
            ),
        };

    /// <summary>Those too that give the largest value of a step.</summary>
    /// <param name="step">The arguments that say how long a step is, and how rare its largest wave.</param>
    public static Dictionary<string, Function> InSteps(Instruction[] step) =>
        new(Plain())
        {
            ["largest_wave"] = new(["hs", "tz"], "+-++", x => Waves.Height(x[0], Rarity(x[1], x[2], x[3])))
            {
                Hidden = step,
            },
            ["largest_crest"] = new(["hs", "tz", "depth"], "+??++", x =>
                Waves.Crest(x[0], x[1], x[2], Rarity(x[1], x[3], x[4]))
            )
            {
                Hidden = step,
                Caveat = x => Waves.Ursell(x[0], x[1], x[2]) > 1 ? Reason.ShallowWater.Word : null,
            },
        };

    /// <summary>-ln of the share of a step's peaks that exceed its largest one, when that has a given normal score.</summary>
    public static double Rarity(double period, double step, double score) =>
        period > 0 ? -NearZero.Log1mExp(StandardNormal.LogCdf(score) / Math.Max(1, step / period)) : double.NaN;

    // Stokes's second order outgrows the first at an Ursell number H L² / d³ of about 26.
    private static Function Kinematics(OfArguments<double> compute, bool stokes) =>
        new(["height", "period", "depth", "level", "phase"], "?????", compute)
        {
            Caveat = x =>
                Waves.Breaks(x[0], x[1], x[2]) ? Reason.Breaking.Word
                : stokes && Math.Tau * Math.Tau * Waves.Ursell(x[0], x[1], x[2]) > 26 ? Reason.ShallowWater.Word
                : null,
        };

    private static Function OnCylinder(bool moment) =>
        new(["height", "period", "current_speed", "depth", "diameter", "cd", "cm"], "+?+?+++", x =>
            x[0] < 0
                ? double.NaN
                : Morison
                    .Of(new RegularWave(x[0], x[1], x[3]), x[2], x[4], x[5], x[6], moment)
                    .Peak(x[0] / (2 * x[3]), moment)
        )
        {
            Caveat = x =>
                Waves.Breaks(x[0], x[1], x[3]) ? Reason.Breaking.Word
                : Morison.Diffracts(x[4], x[1], x[3]) ? Reason.Diffraction.Word
                : null,
        };
}
