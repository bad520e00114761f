using Plimsoll.Contracts.Sites.Yaml;
using Plimsoll.Feeds;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Reliability.Sampling;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Contracts.Sites;

/// <summary>Reads the assets of a site file.</summary>
internal static class AssetReader
{
    public const int MaxVariables = 100;
    public const int MaxLimitStates = 50;

    public static List<Asset> ReadAll(Setting? setting)
    {
        if (setting?.Node is Sequence { Items.Count: 0 })
        {
            setting.Fault("is an empty list. Describe at least one asset.");
        }

        var lines = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        return [.. (setting?.Items(SiteFile.MaxAssets) ?? []).Select(item => Read(item, lines)).OfType<Asset>()];
    }

    private static Asset? Read(Setting setting, Dictionary<string, int> linesOfNames)
    {
        var faultsBefore = setting.Faults.Count;
        var block = setting.Block("name", "variables", "limit_states", "gaidai", "resilience");
        var name = block.Required("name", "jacket")?.Name();
        if (name is not null && !linesOfNames.TryAdd(name, block["name"]!.Line))
        {
            block["name"]!.Fault($"is '{name}', as is the asset on line {linesOfNames[name]}. Give each its own name.");
        }

        var variables = (block["variables"]?.Entries(MaxVariables, "capacity: {distribution: lognormal, mean: 14, sd: 1.4}") ?? [])
            .Select((entry, index) => VariableReader.Read(entry.Key, entry.Value, SeaVariables.Names.Length + index))
            .ToList();
        string[] names = [.. SeaVariables.Names, .. variables.Select(variable => variable.Name)];
        var formulas = block.Required("limit_states", "{overload: capacity - hs}")?.Entries(MaxLimitStates, "overload: capacity - hs") ?? [];
        if (block["limit_states"]?.Node is Mapping { Entries.Count: 0 })
        {
            block["limit_states"]!.Fault("is empty. Add one, such as 'overload: capacity - hs'.");
        }

        var limitStates = formulas.Select(entry => ReadLimitState(entry.Value, names)).OfType<Expression>().ToList();
        var gaidai = block["gaidai"] is { } gaidaiSetting ? ReadGaidai(gaidaiSetting) : null;
        var resilience = block["resilience"] is { } resilienceSetting ? ReadResilience(resilienceSetting) : null;
        if (name is null || setting.Faults.Count > faultsBefore)
        {
            return null;
        }

        foreach (var unused in variables.Where(variable => !limitStates.Exists(limitState => limitState.Slots.Contains(variable.Slot))))
        {
            setting.Faults.Warn(unused.Line, $"no limit state of {name} uses '{unused.Name}'.");
        }

        IEnumerable<IndependentInput> Random(bool perStep) => variables
            .Where(variable => variable.Distribution is not null && variable.PerStep == perStep)
            .Select(variable => new IndependentInput(variable.Slot, variable.Distribution!));
        var constants = variables.Where(variable => variable.Distribution is null).Select(variable => (variable.Slot, variable.Constant));
        var definition = variables.Select(variable => variable.Definition).Concat(formulas.Select(entry => entry.Value.Text()!.Replace(" ", "")));
        return new Asset(name, new Structure(limitStates, names.Length, constants, Random(false), Random(true)), Digest.Of(string.Join('\n', definition)), gaidai, resilience);
    }

    private static Expression? ReadLimitState(Setting setting, string[] names)
    {
        if (setting.Text("a formula that is 0 or less at failure, such as capacity - hs (within braces, put it in quotes)") is not { } formula)
        {
            return null;
        }

        var expression = ExpressionParser.Parse(formula, names, out var errors);
        foreach (var error in errors)
        {
            setting.Fault($"at character {error.Column}: {error.Message}");
        }

        // "hs > 12" would be 1 in the storm and 0 in a calm, and so fail in exactly the wrong weather.
        if (expression is { IsComparison: true })
        {
            setting.Fault("is a comparison. Write a margin that falls to 0 at failure: for 'hs > 12', write '12 - hs'.");
        }

        return expression;
    }

    private static GaidaiSettings ReadGaidai(Setting setting)
    {
        var block = setting.Block("limits", "horizon", "conditioning_peaks");
        string[] channels = [.. SeaVariables.All.Where(variable => !variable.IsDirection() && !variable.IsLevel()).Select(SeaVariables.Name)];
        var limits = new List<(SeaVariable, double)>();
        foreach (var (channel, limit) in block.Required("limits", "{hs: 18, wind_speed: 38}")?.Entries(100, "hs: 18") ?? [])
        {
            if (!channels.Contains(channel))
            {
                limit.Fault($"is not a channel: it must be a height, a period or a speed. {Spelling.Suggest(channel, channels)}");
            }
            else if (limit.Positive() is { } value)
            {
                limits.Add(((SeaVariable)Array.IndexOf(SeaVariables.Names, channel), value));
            }
        }

        if (block["limits"]?.Node is Mapping { Entries.Count: 0 })
        {
            block["limits"]!.Fault("is empty. Add a channel, such as 'hs: 18'.");
        }

        return new GaidaiSettings(
            [.. limits.Order()],
            block["horizon"]?.Length(Duration.Minute, 1000 * Duration.Year) ?? Duration.Year,
            (int?)block["conditioning_peaks"]?.Number(k => k is >= 0 and <= 1000 && double.IsInteger(k), "a whole number from 0 to 1000"));
    }

    // These four describe the operator's own practice, so none has a safe default.
    private static ResilienceSettings? ReadResilience(Setting setting)
    {
        var block = setting.Block("acceptable_reliability", "delay", "repair", "since");
        var reliability = block.Required("acceptable_reliability", "0.9")?.Number(value => value is > 0 and < 1, "a probability between 0 and 1, such as 0.9");
        var delay = block.Required("delay", "1y")?.Length(0, 100 * Duration.Year);
        var repair = block.Required("repair", "1y")?.Length(Duration.Hour, 100 * Duration.Year);
        var since = block.Required("since", "1990-01-01")?.Time();
        return reliability is null || delay is null || repair is null || since is null
            ? null
            : new ResilienceSettings(new RepairPolicy(reliability.Value, (double)delay / Duration.Year, (double)repair / Duration.Year), since.Value);
    }
}
