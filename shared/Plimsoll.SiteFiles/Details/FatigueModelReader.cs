using Plimsoll.Domain.Details;
using Plimsoll.Reliability.Fatigue;
using Plimsoll.SiteFiles.Sensors;
using Plimsoll.SiteFiles.Structures;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.SiteFiles.Details;

/// <summary>
/// Reads the S-N curves and the crack models of an asset's details. Like details get the same crack model.
/// </summary>
internal sealed class FatigueModelReader
{
    // The scatter that the JCSS Probabilistic Model Code and the usual design curves assume.
    private const double DefaultLogASd = 0.2;
    private const double DefaultMinerVariation = 0.3;

    private const int MaxGeometryRows = 200;

    // At this stress intensity in MPa √mm, a crack in steel grows by about 2e-4 mm in a cycle. The other unit of C
    // moves that by a factor of 30 or more.
    private const double TrialIntensity = 1000;
    private const double SlowestUsualGrowth = 1.5e-5;
    private const double FastestUsualGrowth = 4e-3;

    private readonly Dictionary<string, CrackModel?> cracks = [];

    public (SnModel? Sn, CrackModel? Crack) Read(Block detail)
    {
        const string Example = "{distribution: lognormal, mean: 1, sd: 0.25}";
        var errorSetting = detail.Required("stress_error", Example);
        var error = ReadVariable(
            errorSetting,
            0.5,
            2,
            $"It is the true stress over the computed one, such as {Example}."
        );
        var sn = ReadSn(detail["sn_curve"], error);
        if (detail["crack"] is not { } setting)
        {
            return (sn, null);
        }

        var text = $"{setting.Node.Canonical()} {errorSetting?.Node.Canonical()}";
        if (!cracks.TryGetValue(text, out var crack))
        {
            crack = ReadCrack(setting, error);
            cracks[text] = crack;
        }

        return (sn, crack);
    }

    /// <summary>A number or a distribution, whose median lies within bounds.</summary>
    private static Distribution? ReadVariable(Setting? setting, double least, double most, string advice)
    {
        if (setting is null)
        {
            return null;
        }

        var faultsBefore = setting.Faults.Count;
        var distribution =
            setting.Node is Mapping
                ? DistributionReader.Read(setting.Block(DistributionReader.Keys))
                : new ConstantDistribution(setting.Number(expected: "a number or a distribution") ?? 0);
        if (distribution is null || setting.Faults.Count > faultsBefore)
        {
            return null;
        }

        var median = distribution.At(0);
        if (median >= least && median <= most)
        {
            return distribution;
        }

        setting.Fault($"has a median of {median:g3}, which must be from {least:g3} to {most:g3}. {advice}");
        return null;
    }

    private static SnModel? ReadSn(Setting? setting, Distribution? stressError)
    {
        if (setting is null)
        {
            return null;
        }

        var block = setting.Block([.. FatigueReader.CurveKeys, "kind", "log_a_sd", "miner_cov"]);
        var curve = FatigueReader.ReadCurve(block);
        var kind = block.Required("kind", "design")?.OneOf("design", "mean");
        var logASd = block["log_a_sd"]?.Between(0, 1) ?? DefaultLogASd;
        var minerVariation = block["miner_cov"]?.Between(0.1, 2) ?? DefaultMinerVariation;
        return stressError is null
            ? null
            : new SnModel(curve, new MinerFailure(stressError, kind == "design", logASd, minerVariation));
    }

    private static CrackModel? ReadCrack(Setting setting, Distribution? stressError)
    {
        var block = setting.Block("initial_depth", "critical_depth", "c", "m", "unit", "geometry");
        var critical = block
            .Required("critical_depth", "20")
            ?.Number(depth => depth is >= 1 and <= Finding.MostDepth, $"a depth from 1 to {Finding.MostDepth} mm");
        var initial = ReadVariable(
            block.Required("initial_depth", "{distribution: lognormal, mean: 0.15, sd: 0.1}"),
            least: 0.005,
            most: 0.9 * (critical ?? Finding.MostDepth),
            "Depths are in mm."
        );
        var exponent = block.Required("m", "3")?.Between(2, 6);
        var unit = block.Required("unit", "mm")?.OneOf("mm", "m");
        var cSetting = block.Required("c", "{distribution: lognormal, mean: 5.86e-13, sd: 3.5e-13}");
        var coefficient = ReadVariable(cSetting, 1e-30, 1e-5, "It is Paris's C itself, and not its logarithm.");
        var geometry = ReadGeometry(block.Required("geometry", "1.12"));
        if (critical is null || exponent is not { } m || unit is null || geometry is null)
        {
            return null;
        }

        if (initial is null || coefficient is null || stressError is null)
        {
            return null;
        }

        // C for mm and MPa √mm is C for m and MPa √m times this.
        var toMillimetres = unit == "m" ? Math.Pow(1000, 1 - (m / 2)) : 1;
        var growth = toMillimetres * coefficient.At(0) * Math.Pow(TrialIntensity, m);
        if (growth is < SlowestUsualGrowth or > FastestUsualGrowth)
        {
            cSetting!.Warn(
                $"with this c a crack grows by {growth:g2} mm in a cycle of {TrialIntensity} MPa √mm, "
                    + $"where one in steel grows by about 0.0002. Is its unit really {unit}?"
            );
        }

        return new CrackModel(
            new CrackPath(critical.Value, m, geometry),
            initial,
            coefficient,
            stressError,
            toMillimetres
        );
    }

    /// <summary>
    /// The factor Y as a number, or as rows of a depth and a factor, held constant beyond their ends.
    /// </summary>
    private static Func<double, double>? ReadGeometry(Setting? setting)
    {
        static double? ReadFactor(Setting? factor) => factor?.Between(0.05, 50);

        if (setting?.Node is not Sequence)
        {
            return ReadFactor(setting) is { } constant ? _ => constant : null;
        }

        var depths = new List<double>();
        var factors = new List<double>();
        foreach (var row in setting.Items(MaxGeometryRows, fewest: 2))
        {
            var cells = row.Items(2, fewest: 2);
            var depth = cells
                .ElementAtOrDefault(0)
                ?.Number(
                    value => value >= 0 && depths.TrueForAll(earlier => earlier < value),
                    "a depth in mm, above that of the row before"
                );
            if (depth is null || ReadFactor(cells[1]) is not { } factor)
            {
                return null;
            }

            depths.Add(depth.Value);
            factors.Add(factor);
        }

        double[] depthColumn = [.. depths];
        double[] factorColumn = [.. factors];
        return depths.Count == 0 ? null : depth => Piecewise.Linear(depthColumn, factorColumn, depth);
    }
}
