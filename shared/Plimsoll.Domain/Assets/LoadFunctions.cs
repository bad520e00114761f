using Plimsoll.Domain.Status;
using Plimsoll.Offshore;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Domain.Assets;

/// <summary>
/// The loads that formulas can call, in SI units. Each has its parameters' names, their trends (see
/// <see cref="Function"/>), and a computation on the arguments x in the order of those names.
/// </summary>
internal static class LoadFunctions
{
    // The power law of a tidal current over depth.
    private const double CurrentProfileExponent = 1.0 / 7;

    // Stokes's second order outgrows the first at an Ursell number H L² / d³ of about 26.
    private const double StokesUrsellLimit = 26;

    // The distribution of crests holds up to this Ursell number, in its form H / (k² d³).
    private const double CrestUrsellLimit = 1;

    /// <summary>The functions that need no time basis.</summary>
    public static Dictionary<string, Function> Plain() =>
        new()
        {
            ["wind_at"] = new(["speed", "height", "exponent"], "+??", x => Wind.At(x[0], x[1], x[2])),
            ["wind_pressure"] = new(["speed", "bottom", "top", "exponent"], "+???", WindPressure),
            ["current_at"] = new(["speed", "level", "depth"], "+??", x => CurrentAt(x[0], x[1], x[2])),
            ["current_force"] = new(["speed", "area", "cd"], "+++", x => CurrentForce(x[0], x[1], x[2])),
            ["wavelength"] = new(["period", "depth"], "++", x => Math.Tau / Waves.Number(x[0], x[1])),
            ["airy_velocity"] = Velocity(stokes: false),
            ["airy_acceleration"] = Acceleration(stokes: false),
            ["stokes_velocity"] = Velocity(stokes: true),
            ["stokes_acceleration"] = Acceleration(stokes: true),
            ["morison_shear"] = OnCylinder(moment: false),
            ["morison_moment"] = OnCylinder(moment: true),
            ["jonswap"] = new(["frequency", "hs", "tp", "gamma"], "?+??", x => Jonswap.At(x[0], x[1], x[2], x[3])),
            ["iceberg_speed"] = IcebergSpeed(),
            ["iceberg_force"] = IcebergForce(),
        };

    /// <summary>The plain functions, and those that give the largest value of a step.</summary>
    /// <param name="step">The hidden arguments: the length of a step, and the normal score of its largest wave.</param>
    public static Dictionary<string, Function> InSteps(Instruction[] step) =>
        new(Plain()) { ["largest_wave"] = LargestWave(step), ["largest_crest"] = LargestCrest(step) };

    /// <summary>
    /// -ln of the probability that one peak exceeds the largest peak of a step, when that has a given normal score.
    /// NaN unless the period is positive.
    /// </summary>
    public static double Rarity(double period, double step, double score)
    {
        if (period > 0)
        {
            var peaks = Math.Max(1, step / period);
            return -NearZero.Log1mExp(StandardNormal.LogCdf(score) / peaks);
        }

        return double.NaN;
    }

    private static double WindPressure(ReadOnlySpan<double> x) => Wind.Pressure(x[0], x[1], x[2], x[3]);

    // The level is negative below the surface. Above it the current is that of the surface.
    private static double CurrentAt(double speed, double level, double depth) =>
        speed * Math.Pow(1 + (Math.Min(0, level) / depth), CurrentProfileExponent);

    private static double CurrentForce(double speed, double area, double cd) =>
        0.5 * Waves.Density * cd * area * speed * Math.Abs(speed);

    private static Function Velocity(bool stokes) =>
        Kinematics(x => new RegularWave(x[0], x[1], x[2]).Velocity(x[3], x[4], stokes), stokes);

    private static Function Acceleration(bool stokes) =>
        Kinematics(x => new RegularWave(x[0], x[1], x[2]).Acceleration(x[3], x[4], stokes), stokes);

    private static Function Kinematics(FunctionOfArguments<double> compute, bool stokes) =>
        new(["height", "period", "depth", "level", "phase"], "?????", compute)
        {
            Caveat = x => KinematicsCaveat(height: x[0], period: x[1], depth: x[2], stokes),
        };

    private static string? KinematicsCaveat(double height, double period, double depth, bool stokes)
    {
        if (Waves.Breaks(height, period, depth))
        {
            return Reason.Breaking.Word;
        }

        var isTooShallow = stokes && Math.Tau * Math.Tau * Waves.Ursell(height, period, depth) > StokesUrsellLimit;
        return isTooShallow ? Reason.ShallowWater.Word : null;
    }

    private static Function OnCylinder(bool moment) =>
        new(["height", "period", "current_speed", "depth", "diameter", "cd", "cm"], "+?+?+++", x =>
            PeakOnCylinder(x, moment)
        )
        {
            Caveat = x => CylinderCaveat(height: x[0], period: x[1], depth: x[3], diameter: x[4]),
        };

    private static double PeakOnCylinder(ReadOnlySpan<double> x, bool moment)
    {
        var height = x[0];
        var depth = x[3];
        if (height < 0)
        {
            return double.NaN;
        }

        var wave = new RegularWave(height, x[1], depth);
        var load = Morison.ForCylinder(wave, x[2], x[4], x[5], x[6], moment);
        return load.Peak(height / (2 * depth), moment);
    }

    private static string? CylinderCaveat(double height, double period, double depth, double diameter)
    {
        if (Waves.Breaks(height, period, depth))
        {
            return Reason.Breaking.Word;
        }

        return Morison.Diffracts(diameter, period, depth) ? Reason.Diffraction.Word : null;
    }

    private static Function IcebergSpeed() =>
        new(["length", "wind_speed", "current_speed", "wave_height", "cw"], "?++++", x => NewIceberg(x).Speed);

    private static Function IcebergForce() =>
        new(["length", "wind_speed", "current_speed", "wave_height", "cw", "mass", "stiffness"], "?++++++", x =>
            ImpactForce(NewIceberg(x), mass: x[5], stiffness: x[6])
        );

    private static Iceberg NewIceberg(ReadOnlySpan<double> x) => new(x[0], x[1], x[2], x[3], x[4]);

    private static double ImpactForce(Iceberg iceberg, double mass, double stiffness) =>
        stiffness * iceberg.Impact(mass, stiffness).Penetration;

    private static Function LargestWave(Instruction[] step) =>
        new(["hs", "tz"], "+-++", x => Waves.Height(x[0], Rarity(period: x[1], step: x[2], score: x[3])))
        {
            Hidden = step,
        };

    private static Function LargestCrest(Instruction[] step) =>
        new(["hs", "tz", "depth"], "+??++", x =>
            Waves.Crest(x[0], x[1], x[2], Rarity(period: x[1], step: x[3], score: x[4]))
        )
        {
            Hidden = step,
            Resonance = Resonance.None,
            Caveat = x => Waves.Ursell(x[0], x[1], x[2]) > CrestUrsellLimit ? Reason.ShallowWater.Word : null,
        };
}
