using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Offshore.Risers;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles;

/// <summary>Reads the riser block of an asset. The source of the model prints none of its constants, so none has a default.</summary>
internal static class RiserReader
{
    public static RiserSettings? Read(Setting setting)
    {
        var before = setting.Faults.Count;
        var block = setting.Block(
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
            "fatigue"
        );
        double Within(string key, string example, double least, double most) =>
            block.Required(key, example)?.Number(value => value >= least && value <= most, $"from {least} to {most}")
            ?? least;
        double Error(string key) => block[key]?.Number(error => Math.Abs(error) <= 0.5, "from -0.5 to 0.5") ?? 0;

        var diameter = Within("diameter", "0.268", 0.01, 10);
        var riser = new Riser(
            Within("length", "500", 1, 1e4),
            diameter,
            Within("wall", "0.014", 1e-4, diameter / 2),
            Within("modulus", "2.05e11", 1e7, 1e12),
            Within("mass_ratio", "1.52", 0.1, 1e4),
            Within("added_mass", "1", 0, 3),
            Within("top_tension", "1.2e6", 1, 1e10)
        );
        var strouhal = Within("strouhal", "0.2", 0.1, 0.35);
        var wake = new WakeOscillator(
            RiserFatigue.MassParameter(riser, strouhal),
            Within("damping", "0.01", 0, 0.2),
            Within("lift", "0.28", 0.05, 2),
            Within("stall", "0.183", 0.01, 2)
        )
        {
            AmplitudeError = Error("amplitude_error"),
            FrequencyError = Error("frequency_error"),
        };
        var modes = (int?)
            block
                .Required("modes", "7")
                ?.Number(count => count is >= 1 and <= 30 && double.IsInteger(count), "a whole number from 1 to 30");
        var fatigue = block
            .Required("fatigue", "{slope: 3, log_a: 11.764}")
            ?.Block([.. SensorReader.CurveKeys, "damage", "allowed"]);
        var detail = fatigue is null ? null : SensorReader.ReadDetail(fatigue, "", 1);
        var concentration = block["concentration"]?.Positive() ?? 1;
        if (setting.Faults.Count == before && riser.TopTension <= riser.Weight * riser.Length)
        {
            block["top_tension"]!.Fault(
                $"must be above the riser's weight in water, {riser.Weight * riser.Length:g3} N, or its foot would buckle."
            );
        }
        else if (setting.Faults.Count == before && wake.Coefficients is not (> 0, > 0))
        {
            setting.Fault(
                "is beyond the range of the wake model, whose calibration has no solution for this lift, stall and damping. ((damping / mu + stall) * amplitude / lift)^2 must be above 1/4."
            );
        }

        return setting.Faults.Count > before
            ? null
            : new(
                new RiserFatigue(riser, wake, strouhal, modes!.Value, detail!.Curve, concentration),
                detail.Before,
                detail.Allowed,
                Digest.Of(
                    $"{FingerprintText.Of(riser)} {FingerprintText.Of(wake)} {strouhal} {modes} {FingerprintText.Of(detail.Curve)} {concentration}"
                )
            );
    }
}
