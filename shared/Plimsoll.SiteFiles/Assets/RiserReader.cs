using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Offshore.Risers;
using Plimsoll.SiteFiles.Sensors;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Assets;

/// <summary>
/// Reads the riser block of an asset, in SI units. The source of the model prints none of its constants, so none has a
/// default.
/// </summary>
internal static class RiserReader
{
    private const int MaxModes = 30;

    private static readonly string[] Keys =
    [
        "length",
        "diameter",
        "wall",
        "modulus",
        "mass_ratio",
        "top_tension",
        "added_mass",
        "strouhal",
        "lift",
        "stall",
        "damping",
        "modes",
        "amplitude_error",
        "frequency_error",
        "concentration",
        "fatigue",
    ];

    public static RiserSettings? Read(Setting? setting)
    {
        if (setting is null)
        {
            return null;
        }

        var faultsBefore = setting.Faults.Count;
        var block = setting.Block(Keys);
        var riser = ReadPipe(block);
        var strouhal = ReadRequired(block, "strouhal", example: "0.2", least: 0.1, most: 0.35);
        var wake = ReadWake(block, RiserFatigue.MassParameter(riser, strouhal));
        var modes = block.Required("modes", "7")?.WholeNumber(1, MaxModes);
        var detail = ReadDetail(block);
        var concentration = block["concentration"]?.Positive() ?? 1;
        if (modes is null || detail is null || setting.Faults.Count > faultsBefore)
        {
            return null;
        }

        if (!CheckTension(riser, block["top_tension"]!) || !CheckCalibration(wake, setting))
        {
            return null;
        }

        // Data folders depend on this exact text.
        var fingerprint = Digest.ShortHash(
            $"{FingerprintText.Spell(riser)} {FingerprintText.Spell(wake)} {strouhal} {modes} "
                + $"{FingerprintText.Spell(detail.Curve)} {concentration}"
        );
        var fatigue = new RiserFatigue(riser, wake, strouhal, modes.Value, detail.Curve, concentration);
        return new RiserSettings(fatigue, detail.InitialDamage, detail.AllowedDamage, fingerprint);
    }

    private static double ReadRequired(Block block, string key, string example, double least, double most) =>
        block.Required(key, example)?.Between(least, most) ?? least;

    private static Riser ReadPipe(Block block)
    {
        var diameter = ReadRequired(block, "diameter", example: "0.268", least: 0.01, most: 10);
        return new Riser(
            ReadRequired(block, "length", example: "500", least: 1, most: 1e4),
            diameter,
            ReadRequired(block, "wall", example: "0.014", least: 1e-4, most: diameter / 2),
            ReadRequired(block, "modulus", example: "2.05e11", least: 1e7, most: 1e12),
            ReadRequired(block, "mass_ratio", example: "1.52", least: 0.1, most: 1e4),
            ReadRequired(block, "added_mass", example: "1", least: 0, most: 3),
            ReadRequired(block, "top_tension", example: "1.2e6", least: 1, most: 1e10)
        );
    }

    private static WakeOscillator ReadWake(Block block, double massParameter)
    {
        var damping = ReadRequired(block, "damping", example: "0.01", least: 0, most: 0.2);
        var lift = ReadRequired(block, "lift", example: "0.28", least: 0.05, most: 2);
        var stall = ReadRequired(block, "stall", example: "0.183", least: 0.01, most: 2);
        return new WakeOscillator(massParameter, damping, lift, stall)
        {
            AmplitudeError = block["amplitude_error"]?.Between(-0.5, 0.5) ?? 0,
            FrequencyError = block["frequency_error"]?.Between(-0.5, 0.5) ?? 0,
        };
    }

    // The model gives the stress itself, so the detail has no sensor.
    private static FatigueDetail? ReadDetail(Block riser)
    {
        var block = riser
            .Required("fatigue", "{slope: 3, log_a: 11.764}")
            ?.Block([.. FatigueReader.CurveKeys, "damage", "allowed"]);
        return block is null ? null : FatigueReader.ReadDetail(block, channel: "", stress: 1);
    }

    private static bool CheckTension(Riser riser, Setting topTension)
    {
        var weight = riser.Weight * riser.Length;
        if (riser.TopTension <= weight)
        {
            topTension.Fault($"must be above the riser's weight in water, {weight:g3} N, or its foot would buckle.");
            return false;
        }

        return true;
    }

    private static bool CheckCalibration(WakeOscillator wake, Setting riser)
    {
        // Where the calibration has no solution, the coefficients may be NaN.
        if (wake.Coefficients is (> 0, > 0))
        {
            return true;
        }

        riser.Fault(
            "is beyond the range of the wake model, whose calibration has no solution for this lift, stall and "
                + "damping. ((damping / mu + stall) * amplitude / lift)^2 must be above 1/4."
        );
        return false;
    }
}
