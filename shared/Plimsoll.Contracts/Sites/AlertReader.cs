using System.Text.RegularExpressions;
using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites.Yaml;

namespace Plimsoll.Contracts.Sites;

/// <summary>Reads the alerts and the hooks of a site file.</summary>
internal static partial class AlertReader
{
    public const int MaxRules = 100;
    public const int MaxHooks = 20;

    private static readonly (string Prefix, string Key)[] Blocks =
    [
        (Figures.PfOf, "network"),
        (Figures.PipePf, "corrosion"),
        (Figures.PipeResilience, "corrosion"),
        (Figures.RiserDamage, "riser"),
        (Figures.RiserYearsLeft, "riser"),
        ("gaidai_", "gaidai"),
        ("fatigue_", "fatigue"),
        (Figures.DamageOf, "fatigue"),
    ];

    /// <param name="setting">The list.</param>
    /// <param name="site">The rest of the site.</param>
    /// <param name="sound">Whether its assets and horizons have no faults, which should not cause more here.</param>
    public static List<AlertRule> ReadRules(Setting? setting, Site site, bool sound)
    {
        var names = new HashSet<string>(Alert.BuiltIn);
        return [.. (setting?.Items(MaxRules) ?? []).Select(item => ReadRule(item, site, sound, names)).OfType<AlertRule>()];
    }

    public static List<Hook> ReadHooks(Setting? setting)
    {
        var hooks = new List<Hook>();
        foreach (var item in setting?.Items(MaxHooks) ?? [])
        {
            if (ReadHook(item) is { } hook)
            {
                if (hooks.Exists(earlier => earlier.Id == hook.Id))
                {
                    item.Fault("repeats an earlier hook. Remove one.");
                }

                hooks.Add(hook);
            }
        }

        return hooks;
    }

    [GeneratedRegex(@"^pf_next_([\d.]+[a-z]+)(_low|_high)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Forecast();

    private static AlertRule? ReadRule(Setting setting, Site site, bool sound, HashSet<string> names)
    {
        var block = setting.Block("name", "when", "above", "clear_below", "below", "clear_above", "for", "severity", "assets");
        var name = block.Required("name", "storm")?.Name();
        if (name is not null && !names.Add(name))
        {
            block["name"]!.Fault($"is '{name}', which {(Alert.BuiltIn.Contains(name) ? "a built-in" : "an earlier")} alert has. Give each its own name.");
        }

        var figure = ReadFigure(block.Required("when", "pf_now"), site, sound);
        var rising = block["below"] is null;
        var (fireKey, clearKey, wrongKeys) = rising ? ("above", "clear_below", (string[])["clear_above"]) : ("below", "clear_above", ["above", "clear_below"]);
        Array.ForEach(wrongKeys, key => block[key]?.Fault("does not fit: an alert has 'above' with 'clear_below', or 'below' with 'clear_above'."));

        // A level that a probability cannot pass would make an alert that never fires, or never clears.
        var isShare = figure is not null && (figure.Contains("pf_") || figure.Contains("_pf") || figure is Figures.Resilience or Figures.PipeResilience);
        var fire = block.Required(fireKey, "0.01")?.Number(
            level => !isShare || (rising ? level is >= 0 and < 1 : level is > 0 and <= 1), isShare ? "between 0 and 1, such as 0.01 for 1%" : "a number");
        var clear = block[clearKey]?.Number(level => !isShare || (rising ? level > 0 : level < 1), isShare ? "between 0 and 1" : "a number") ?? fire;
        if (rising ? clear > fire : clear < fire)
        {
            block[clearKey]!.Fault($"is {clear}, but must be {(rising ? "less" : "more")} than {fireKey} ({fire}). Are the two swapped?");
        }

        var pending = block["for"]?.Length(0, 30 * Duration.Day) ?? 0;
        var severity = Enum.Parse<Severity>(block["severity"]?.OneOf("info", "warning", "critical") ?? "warning", ignoreCase: true);
        var watched = figure is null || !sound ? [] : ReadAssets(block, figure, site.Assets);
        return name is null || figure is null || fire is null ? null : new AlertRule(name, figure, rising, fire.Value, clear!.Value, pending, severity, watched);
    }

    // A horizon may be spelt in any unit.
    private static string? ReadFigure(Setting? setting, Site site, bool sound)
    {
        if (setting?.Node is not Scalar { Text: { } text } || Forecast().Match(text) is not { Success: true, Groups: [_, var length, var end] })
        {
            return setting?.OneOf(
                [.. site.Columns.Names.Union([Figures.WeatherWindowIn, .. Figures.WithInterval(Figures.WeatherWindowPf), .. site.SensorColumns.Names, .. Figures.OfCorrosion, .. Figures.OfRiser])]);
        }

        var horizon = Array.Find(site.Horizons, horizon => horizon.Seconds == Duration.Parse(length.Value));
        if (horizon is null && sound)
        {
            setting.Fault($"is {text}, but the site does not forecast that far. Add it, as in 'horizons: [{string.Join(", ", site.Horizons.Select(known => known.Label).Append(length.Value))}]'.");
        }

        return horizon is null ? null : horizon.Figure + end.Value.ToLowerInvariant();
    }

    private static string[] ReadAssets(Block block, string figure, IReadOnlyList<Asset> assets)
    {
        (string Key, Func<Asset, object?> Of) needed = Figures.WithInterval(Figures.GaidaiPf).Contains(figure) ? ("gaidai", asset => asset.Gaidai)
            : figure.StartsWith("weather_window", StringComparison.Ordinal) ? ("weather_window", asset => asset.WeatherWindow)
            : Figures.OfResilience.Contains(figure) ? ("resilience", asset => asset.Resilience)
            : Array.Find(Blocks, block => figure.StartsWith(block.Prefix, StringComparison.Ordinal)).Key is { } key
                ? (key, asset => asset.OwnColumns.Concat(asset.SensorColumns).FirstOrDefault(figure.Equals))
            : ("", asset => asset);
        string[] able = [.. assets.Where(asset => needed.Of(asset) is not null).Select(asset => asset.Name)];
        if (able.Length == 0)
        {
            block["when"]!.Fault($"is {figure}, which no asset has. Add a '{needed.Key}' block to one.");
            return [];
        }

        return block["assets"] is { } chosen ? [.. chosen.Items(SiteFile.MaxAssets, fewest: 1).Select(item => item.OneOf(able)).OfType<string>()] : able;
    }

    private static Hook? ReadHook(Setting setting)
    {
        var kinds = Enum.GetValues<HookKind>().SelectMany(kind => ((string[])["", "_env"]).Select(ending => (Key: kind.ToString().ToLowerInvariant() + ending, Kind: kind))).ToList();
        var block = setting.Block([.. kinds.Select(kind => kind.Key), "secret_env", "timeout", "every"]);
        if (kinds.FindAll(kind => block[kind.Key] is not null) is not [var (key, kind)])
        {
            setting.Fault("must have exactly one of webhook, alertmanager, slack_env, teams_env and heartbeat.");
            return null;
        }

        var fromEnvironment = key.EndsWith("_env", StringComparison.Ordinal);
        if (kind is HookKind.Slack or HookKind.Teams && !fromEnvironment)
        {
            block[key]!.Fault($"is a secret address. Put it in an environment variable, and name that here as '{key}_env: {key.ToUpperInvariant()}_URL'.");
        }

        if (kind != HookKind.Webhook)
        {
            block["secret_env"]?.Fault("applies only to a webhook.");
        }
        else if (block["secret_env"] is null)
        {
            setting.Faults.Warn(setting.Line, "this webhook has no secret_env, so its messages are not signed.");
        }

        if (kind is not (HookKind.Heartbeat or HookKind.Alertmanager))
        {
            block["every"]?.Fault("applies only to a heartbeat or to Alertmanager.");
        }

        return new Hook(
            kind,
            fromEnvironment ? null : block[key]!.Url(),
            fromEnvironment ? block[key]!.VariableName() : null,
            block["secret_env"]?.VariableName(),
            block["timeout"]?.Length(1, 5 * Duration.Minute) ?? 15,
            block["every"]?.Length(1, Duration.Hour) ?? Duration.Minute);
    }
}
