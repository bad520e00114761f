using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Feeds.Tables;
using Plimsoll.Offshore;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Assets;

/// <summary>Reads a motion of an asset, with its table.</summary>
internal static class MotionReader
{
    public const int MaxMotions = 200;

    private const int MaxTableBytes = 1 << 20;

    // In rad/s. No wave is so fast, and a period of 0 gives infinity.
    private const double FrequencyLimit = 1000;

    private static readonly string[] BodyKeys = ["mass", "stiffness", "damping"];

    // The headings that a table's axis may have, each with its conversion to rad/s.
    private static readonly Dictionary<string, Func<double, double>> Axes = new()
    {
        ["period"] = seconds => Math.Tau / seconds,
        ["omega"] = frequency => frequency,
        ["hertz"] = hertz => Math.Tau * hertz,
    };

    public static Motion? Read(Setting setting, string folder)
    {
        var block = setting.Block(["rao", "drift", "column", .. BodyKeys]);
        if (!block.HasEither("rao", "drift"))
        {
            setting.Fault(
                "must have either a table of amplitudes, as 'rao: heave.csv', "
                    + "or one of drift forces, as 'drift: surge.csv'."
            );
            return null;
        }

        if (block.Has("rao"))
        {
            block.Refuse(BodyKeys, "applies only to a drift.");
        }

        var body = block.Has("drift") ? ReadBody(block) : null;
        var table = block["rao"] ?? block["drift"]!;
        if (table.PathFrom(folder) is not { } path)
        {
            return null;
        }

        try
        {
            return ReadTable(path, block["column"]?.Text(), body, table.Warn);
        }
        catch (BadInputException error)
        {
            table.Fault($"cannot be used: {error.Message}");
            return null;
        }
    }

    private static Oscillator ReadBody(Block block)
    {
        var mass = block.Required("mass", "1e8")?.Positive();
        var stiffness = block.Required("stiffness", "2.8e5")?.Positive();
        var damping = block
            .Required("damping", "0.1")
            ?.Number(share => share is >= 0.005 and < 1, "a share of the critical damping, from 0.005 to below 1");
        return new Oscillator(mass ?? 1, stiffness ?? 1, damping ?? 0.1);
    }

    private static Motion ReadTable(string path, string? chosenColumn, Oscillator? body, Action<string> warn)
    {
        var headings = NumberTable.Read(path, null, MaxTableBytes).Names;
        var axis = FindAxis(path, headings);
        var column = chosenColumn ?? FindOnlyValueColumn(path, headings);
        var table = NumberTable.Read(path, [axis, column], MaxTableBytes);
        foreach (var warning in table.Damage.Warnings(path))
        {
            warn(warning);
        }

        var toFrequency = Axes[axis.ToLowerInvariant()];
        var points = table.Rows.Select(row => (Frequency: toFrequency(row[0]), Value: row[1])).Order().ToList();
        double[] frequencies = [.. points.Select(point => point.Frequency)];
        double[] values = [.. points.Select(point => point.Value)];
        if (!IsFrequencyAxis(frequencies) || values.Any(value => value < 0))
        {
            throw new BadInputException(
                $"{path}: it needs at least two rows, each with a {axis} of its own above 0 and a value of 0 or more. "
                    + "Give one heading to a table."
            );
        }

        return new Motion(frequencies, values, body);
    }

    private static bool IsAxis(string heading) => Axes.ContainsKey(heading.ToLowerInvariant());

    private static string FindAxis(string path, string[] headings) =>
        Array.Find(headings, IsAxis)
        ?? throw new BadInputException(
            $"{path}: name its first column period (s), omega (rad/s) or hertz, so that the unit is beyond doubt."
        );

    private static string FindOnlyValueColumn(string path, string[] headings)
    {
        if (Array.FindAll(headings, heading => !IsAxis(heading)) is not [var only])
        {
            throw new BadInputException($"{path}: it has not exactly one column of values. Choose one with 'column'.");
        }

        return only;
    }

    private static bool IsFrequencyAxis(double[] frequencies) =>
        frequencies.Length >= 2
        && frequencies.Distinct().Count() == frequencies.Length
        && frequencies.All(frequency => frequency is >= 0 and < FrequencyLimit);
}
