using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Reliability.Resilience;
using Plimsoll.SiteFiles.Structures;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.SiteFiles.Assets;

/// <summary>Reads the corrosion block of an asset.</summary>
internal static class CorrosionReader
{
    private const double MonthsInAYear = 12;

    // In the order that the model takes them.
    private static readonly string[] PipeKeys = ["diameter", "wall", "yield", "ultimate", "model_error"];
    private static readonly string[] FailureModes = ["leak", "burst", "rupture"];

    public static CorrosionSettings? Read(Setting? setting)
    {
        if (setting is null)
        {
            return null;
        }

        var block = setting.Block([.. PipeKeys, "pressure", "growth", "inspected", "defects", "repairs"]);
        var model = ReadModel(block);
        var repairs = block.Required("repairs", "{leak: {...}, burst: {...}, rupture: {...}}")?.Block(FailureModes);
        var inspected = block.Required("inspected", "2020-01-01")?.Time() ?? 0;
        var defects = ReadDefects(block);
        var recoveries = ReadRecoveries(repairs);
        return new CorrosionSettings(model, inspected, defects, recoveries, Digest.ShortHash(setting.Node.Canonical()));
    }

    private static Corrosion ReadModel(Block block)
    {
        var pressureBlock = block
            .Required("pressure", "{mean: 9.45, cov: 0.02, correlation: 3mo}")
            ?.Block("mean", "cov", "correlation");
        var growth = block
            .Required("growth", "{kind: gamma_process, depth: {mean: 0.3, cov: 0.6}, length: {mean: 0.4, cov: 0.15}}")
            ?.Block("kind", "depth", "length", "correlation");
        Distribution[] pipe = [.. PipeKeys.Select(key => ReadPipeProperty(block, key)).OfType<Distribution>()];

        var meanPressure = pressureBlock?.Required("mean", "9.45")?.Positive() ?? 1;
        var pressureVariation = ReadVariation(pressureBlock);
        var pressureMonths = ReadCorrelationMonths(pressureBlock);

        var depth = ReadGrowth(growth, "depth");
        var length = ReadGrowth(growth, "length");
        var correlation = growth?["correlation"]?.Between(-1, 1) ?? 0;
        var kind = growth?.Required("kind", "gamma_process")?.OneOf("gamma_process", "lasting_rate");
        var hasLastingRate = kind == "lasting_rate";
        return new Corrosion(
            pipe,
            new(meanPressure, pressureVariation, pressureMonths),
            depth,
            length,
            correlation,
            hasLastingRate
        );
    }

    private static Distribution? ReadPipeProperty(Block block, string key)
    {
        if (block.Required(key, "{distribution: normal, mean: 450, sd: 10}") is not { } setting)
        {
            return null;
        }

        return setting.Node is Mapping
            ? DistributionReader.Read(setting.Block(DistributionReader.Keys))
            : new ConstantDistribution(setting.Positive() ?? 1);
    }

    private static double ReadCorrelationMonths(Block? pressure)
    {
        var seconds = pressure?.Required("correlation", "3mo")?.Seconds(Duration.Day, 10 * Duration.Year) ?? 1;
        return MonthsInAYear * seconds / Duration.Year;
    }

    private static double ReadVariation(Block? block)
    {
        var expected =
            $"a coefficient of variation from {CorrosionSettings.LeastVariation} to {CorrosionSettings.MostVariation}";
        return block?.Required("cov", "0.2")?.Number(CorrosionSettings.IsVariation, expected) ?? 1;
    }

    private static DefectGrowth ReadGrowth(Block? growth, string key)
    {
        var block = growth?.Required(key, "{mean: 0.3, cov: 0.6}")?.Block("mean", "cov");
        var mean = block?.Required("mean", "0.3")?.Positive() ?? 1;
        return new DefectGrowth(mean, ReadVariation(block));
    }

    private static Defect[] ReadDefects(Block block)
    {
        var list = block.Required("defects", "[{depth: 2.4, depth_cov: 0.05, length: 50, length_cov: 0.08}]");
        var items = list?.Items(CorrosionSettings.MaxDefects, fewest: 1) ?? [];
        return [.. items.Select(ReadDefect)];
    }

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

    private static Recovery[] ReadRecoveries(Block? repairs)
    {
        const string Example = "{mean: 8w, cov: 0.4, goal: 10w, left: 0.3, restored: 0.8, loss_per_year: 0.2}";
        var recoveries = new List<Recovery>();
        foreach (var mode in FailureModes)
        {
            if (repairs?.Required(mode, Example) is { } setting)
            {
                recoveries.Add(ReadRecovery(setting));
            }
        }

        return [.. recoveries];
    }

    private static Recovery ReadRecovery(Setting setting)
    {
        var block = setting.Block("mean", "cov", "goal", "left", "restored", "loss_per_year");
        var recovery = new Recovery(
            ReadYears(block, "mean"),
            ReadVariation(block),
            ReadYears(block, "goal"),
            block.Required("left", "0.3")?.Number(share => share is >= 0 and < 1, "a share from 0 to below 1") ?? 0,
            block.Required("restored", "0.8")?.Number(share => share is >= 0 and <= 1, "a share from 0 to 1") ?? 1,
            block.Required("loss_per_year", "0.2")?.NotNegative() ?? 0
        );
        if (recovery.Gain < 0)
        {
            setting.Warn(
                $"{setting.Path} loses more than it wins back, and earns no credit in the index. "
                    + "Is loss_per_year really per year?"
            );
        }

        return recovery;
    }

    private static double ReadYears(Block block, string key)
    {
        var seconds = block.Required(key, "8w")?.Seconds(Duration.Hour, 100 * Duration.Year) ?? 1;
        return (double)seconds / Duration.Year;
    }
}
