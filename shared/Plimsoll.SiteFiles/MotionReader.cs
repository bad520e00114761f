using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Feeds.Tables;
using Plimsoll.Offshore;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles;

/// <summary>Reads the motions of an asset, with their tables.</summary>
internal static class MotionReader
{
    public const int MaxMotions = 20;

    private const int MaxBytes = 1 << 20;

    public static Motion? Read(Setting setting, string folder)
    {
        var block = setting.Block("rao", "drift", "column", "mass", "stiffness", "damping");
        if (block["rao"] is null == block["drift"] is null)
        {
            setting.Fault(
                "must have either a table of amplitudes, as 'rao: heave.csv', or one of drift forces, as 'drift: surge.csv'."
            );
            return null;
        }

        Array.ForEach(block["rao"] is null ? [] : (string[])["mass", "stiffness", "damping"], key =>
            block[key]?.Fault("applies only to a drift.")
        );
        var body = block["drift"] is null
            ? null
            : new Oscillator(
                block.Required("mass", "1e8")?.Positive() ?? 1,
                block.Required("stiffness", "2.8e5")?.Positive() ?? 1,
                block
                    .Required("damping", "0.1")
                    ?.Number(
                        share => share is >= 0.005 and < 1,
                        "a share of the critical damping, from 0.005 to below 1"
                    )
                    ?? 0.1
            );
        var source = block["rao"] ?? block["drift"]!;
        try
        {
            return source.Matching(text => !text.Contains('\0'), "a path") is { } path
                ? FromTable(Path.Combine(folder, path), block["column"]?.Text(), body, warning =>
                    setting.Faults.Warn(source.Line, warning)
                )
                : null;
        }
        catch (BadInputException error)
        {
            source.Fault($"cannot be used: {error.Message}");
            return null;
        }
    }

    private static Motion FromTable(string path, string? column, Oscillator? body, Action<string> warn)
    {
        static bool IsAxis(string name) => name.ToLowerInvariant() is "period" or "omega" or "hertz";

        var names = NumberTable.Read(path, null, MaxBytes).Names;
        var axis = Array.Find(names, IsAxis)
            ?? throw new BadInputException(
                $"{path}: name its first column period (s), omega (rad/s) or hertz, so that the unit is beyond doubt."
            );
        column ??= Array.FindAll(names, name => !IsAxis(name)) is [var only]
            ? only
            : throw new BadInputException(
                $"{path}: it has not exactly one column of values. Choose one with 'column'."
            );
        var table = NumberTable.Read(path, [axis, column], MaxBytes);
        table.Damage.Warnings(path).ToList().ForEach(warn);
        var rows = table
            .Rows.Select(row =>
                (
                    Frequency: axis.ToLowerInvariant() switch
                    {
                        "period" => Math.Tau / row[0],
                        "hertz" => Math.Tau * row[0],
                        _ => row[0],
                    },
                    Value: row[1]
                )
            )
            .Order()
            .ToList();
        return
            rows.Count < 2
            || rows.DistinctBy(row => row.Frequency).Count() < rows.Count
            || rows.Exists(row => !(row.Frequency is >= 0 and < 1000) || row.Value < 0)
            ? throw new BadInputException(
                $"{path}: it needs at least two rows, each with a {axis} of its own above 0 and a value of 0 or more. Give one heading to a table."
            )
            : new([.. rows.Select(row => row.Frequency)], [.. rows.Select(row => row.Value)], body);
    }
}
