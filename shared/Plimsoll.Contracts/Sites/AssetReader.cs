using Plimsoll.Contracts.Sites.Yaml;
using Plimsoll.Feeds;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Contracts.Sites;

/// <summary>Reads the assets of a site file.</summary>
internal static class AssetReader
{
    /// <param name="setting">The list.</param>
    /// <param name="folder">The site file's folder.</param>
    /// <param name="step">The site's step.</param>
    /// <param name="seaNames">The names of its sea-state variables.</param>
    public static List<Asset> ReadAll(Setting? setting, string folder, long step, string[] seaNames)
    {
        var lines = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        return [.. (setting?.Items(SiteFile.MaxAssets, fewest: 1) ?? []).Select(item => Read(item, folder, step, seaNames, lines)).OfType<Asset>()];
    }

    private static Asset? Read(Setting setting, string folder, long step, string[] seaNames, Dictionary<string, int> linesOfNames)
    {
        var faultsBefore = setting.Faults.Count;
        var block = setting.Block(["name", .. StructureReader.Keys, "responses", "gaidai", "resilience", "weather_window"]);
        var name = block.Required("name", "jacket")?.Name();
        if (name is not null && !linesOfNames.TryAdd(name, block["name"]!.Line))
        {
            block["name"]!.Fault($"is '{name}', as is the asset on line {linesOfNames[name]}. Give each its own name.");
        }

        var variables = VariableReader.ReadAll(block["variables"], seaNames);
        string[] plain = [.. seaNames, .. variables.Select(variable => variable.Name)];
        string[] varying = [.. seaNames, .. variables.Where(variable => variable.Distribution is not null).Select(variable => variable.Name)];
        var entries = block["responses"]?.Entries(ResponseReader.MaxResponses, "surge: {table: runs.csv, inputs: [hs, tp]}") ?? [];
        entries.ToList().ForEach(entry => VariableReader.CheckName(entry.Key, entry.Value, plain));
        ResponseSource[] sources = [.. entries.Select(entry => ResponseReader.Read(entry.Key, entry.Value, varying, folder))];

        // After the variables come the responses, and then a slot for the scatter of each, which no formula can name.
        Response[] responses = [.. sources.Select((source, i) => new Response(plain.Length + i, Array.ConvertAll(source.Inputs, input => Array.IndexOf(plain, input)), plain.Length + sources.Length + i))];
        var structure = StructureReader.Read(block, variables, [.. plain, .. sources.Select(source => source.Name)], StructureReader.Formulas(block), responses);
        var gaidai = block["gaidai"] is { } gaidaiSetting ? ReadGaidai(gaidaiSetting) : null;
        var resilience = block["resilience"] is { } resilienceSetting ? ReadResilience(resilienceSetting) : null;
        var window = block["weather_window"] is { } windowSetting ? ForecastReader.ReadWindow(windowSetting, step) : null;
        if (name is null || setting.Faults.Count > faultsBefore)
        {
            return null;
        }

        variables.FindAll(variable => !structure.Reads.Contains(variable.Slot)).ForEach(unused => setting.Faults.Warn(unused.Line, $"no limit state of {name} uses '{unused.Name}'."));
        entries.Where((_, i) => !structure.Reads.Contains(responses[i].Slot)).ToList().ForEach(unused => unused.Value.Fault("is used by no limit state. Use it, or remove it."));
        var definition = StructureReader.Keys.Select(key => block[key]?.Node.Canonical()).Concat(sources.Select(source => source.Definition));
        return new Asset(name, structure, Digest.Of(string.Join('\n', definition)), gaidai, resilience) { Responses = sources, WeatherWindow = window };
    }

    private static GaidaiSettings ReadGaidai(Setting setting)
    {
        var block = setting.Block("limits", "horizon", "conditioning_peaks");
        string[] channels = [.. SeaVariables.All.Where(variable => !variable.IsDirection() && !variable.IsLevel()).Select(SeaVariables.Name)];
        var limits = new List<(SeaVariable, double)>();
        foreach (var (channel, limit) in block.Required("limits", "{hs: 18, wind_speed: 38}")?.Entries(100, "hs: 18", fewest: 1) ?? [])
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
