using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Reliability.Resilience;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.SiteFiles;

/// <summary>Reads the corrosion block of an asset.</summary>
internal static class CorrosionReader
{
    private static readonly string[] PipeKeys = ["diameter", "wall", "yield", "ultimate", "model_error"];

    public static CorrosionSettings Read(Setting setting)
    {
        var block = setting.Block([.. PipeKeys, "pressure", "growth", "inspected", "defects", "repairs"]);
        var pipe = PipeKeys.Select(key =>
            block.Required(key, "{distribution: normal, mean: 450, sd: 10}") is not { } value ? null
            : value.Node is Mapping ? DistributionReader.Read(value.Block(DistributionReader.Keys))
            : new ConstantDistribution(value.Positive() ?? 1)
        );
        var pressure = block
            .Required("pressure", "{mean: 9.45, cov: 0.02, correlation: 3mo}")
            ?.Block("mean", "cov", "correlation");
        var growth = block
            .Required("growth", "{kind: gamma_process, depth: {mean: 0.3, cov: 0.6}, length: {mean: 0.4, cov: 0.15}}")
            ?.Block("kind", "depth", "length", "correlation");
        DefectGrowth Growth(string key) =>
            ReadGrowth(growth?.Required(key, "{mean: 0.3, cov: 0.6}")?.Block("mean", "cov"));
        var model = new Corrosion(
            [.. pipe.OfType<Distribution>()],
            (
                pressure?.Required("mean", "9.45")?.Positive() ?? 1,
                Variation(pressure),
                12.0
                    * (pressure?.Required("correlation", "3mo")?.Length(Duration.Day, 10 * Duration.Year) ?? 1)
                    / Duration.Year
            ),
            Growth("depth"),
            Growth("length"),
            growth?["correlation"]?.Number(rho => Math.Abs(rho) <= 1, "from -1 to 1") ?? 0,
            growth?.Required("kind", "gamma_process")?.OneOf("gamma_process", "lasting_rate") == "lasting_rate"
        );
        var repairs = block
            .Required("repairs", "{leak: {...}, burst: {...}, rupture: {...}}")
            ?.Block("leak", "burst", "rupture");
        return new(
            model,
            block.Required("inspected", "2020-01-01")?.Time() ?? 0,
            [
                .. (
                    block
                        .Required("defects", "[{depth: 2.4, depth_cov: 0.05, length: 50, length_cov: 0.08}]")
                        ?.Items(CorrosionSettings.MaxDefects, fewest: 1)
                    ?? []
                ).Select(ReadDefect),
            ],
            [
                .. ((string[])["leak", "burst", "rupture"])
                    .Select(mode =>
                        repairs?.Required(
                            mode,
                            "{mean: 8w, cov: 0.4, goal: 10w, left: 0.3, restored: 0.8, loss_per_year: 0.2}"
                        )
                    )
                    .OfType<Setting>()
                    .Select(ReadRecovery),
            ],
            Digest.Of(setting.Node.Canonical())
        );
    }

    private static double Variation(Block? block) =>
        block
            ?.Required("cov", "0.2")
            ?.Number(cov => cov is >= 0.001 and <= 2, "a coefficient of variation from 0.001 to 2")
        ?? 1;

    private static DefectGrowth ReadGrowth(Block? block) =>
        new(block?.Required("mean", "0.3")?.Positive() ?? 1, Variation(block));

    private static Defect ReadDefect(Setting setting)
    {
        var block = setting.Block("depth", "depth_cov", "length", "length_cov");
        var defect = new Defect(
            block["depth"]?.Number() ?? 0,
            block["depth_cov"]?.Number() ?? 0,
            block["length"]?.Number() ?? 0,
            block["length_cov"]?.Number() ?? 0
        );
        if (CorrosionSettings.FaultIn(defect) is { } fault)
        {
            setting.Fault(fault);
        }

        return defect;
    }

    private static Recovery ReadRecovery(Setting setting)
    {
        var block = setting.Block("mean", "cov", "goal", "left", "restored", "loss_per_year");
        double Years(string key) =>
            (double)(block.Required(key, "8w")?.Length(Duration.Hour, 100 * Duration.Year) ?? 1) / Duration.Year;
        var recovery = new Recovery(
            Years("mean"),
            Variation(block),
            Years("goal"),
            block.Required("left", "0.3")?.Number(share => share is >= 0 and < 1, "a share from 0 to below 1") ?? 0,
            block.Required("restored", "0.8")?.Number(share => share is >= 0 and <= 1, "a share from 0 to 1") ?? 1,
            block.Required("loss_per_year", "0.2")?.Number(loss => loss >= 0, "0 or more") ?? 0
        );
        if (recovery.Gain < 0)
        {
            setting.Faults.Warn(
                setting.Line,
                $"{setting.Path} loses more than it wins back, and earns no credit in the index. Is loss_per_year really per year?"
            );
        }

        return recovery;
    }
}
