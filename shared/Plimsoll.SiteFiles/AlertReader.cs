using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Hooks;
using Plimsoll.Domain.Sites;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles;

/// <summary>Reads the alerts and the hooks of a site file.</summary>
internal static partial class AlertReader
{
    public const int MaxRules = 100;
    public const int MaxHooks = 20;

    /// <param name="setting">The list.</param>
    /// <param name="site">The rest of the site.</param>
    /// <param name="sound">Whether its assets and horizons have no faults, which should not cause more here.</param>
    public static List<AlertRule> ReadRules(Setting? setting, Site site, bool sound)
    {
        var names = new HashSet<string>(BuiltInAlerts.All);
        return
        [
            .. (setting?.Items(MaxRules) ?? []).Select(item => ReadRule(item, site, sound, names)).OfType<AlertRule>(),
        ];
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
        var block = setting.Block(
            "name",
            "when",
            "above",
            "clear_below",
            "below",
            "clear_above",
            "for",
            "severity",
            "assets"
        );
        var name = block.Required("name", "storm")?.Name();
        if (name is not null && !names.Add(name))
        {
            block["name"]!.Fault(
                $"is '{name}', which {(BuiltInAlerts.All.Contains(name) ? "a built-in" : "an earlier")} alert has. Give each its own name."
            );
        }

        var figure = ReadFigure(block.Required("when", "pf_now"), site, sound);
        var rising = block["below"] is null;
        var (fireKey, clearKey, wrongKeys) = rising
            ? ("above", "clear_below", (string[])["clear_above"])
            : ("below", "clear_above", ["above", "clear_below"]);
        Array.ForEach(wrongKeys, key =>
            block[key]?.Fault("does not fit: an alert has 'above' with 'clear_below', or 'below' with 'clear_above'.")
        );

        // A level that a probability cannot pass would make an alert that never fires, or never clears.
        var isShare =
            figure is not null && Catalogue.Find(figure) is { Kind: FigureKind.Probability or FigureKind.Index };
        var fire = block
            .Required(fireKey, "0.01")
            ?.Number(
                level => !isShare || (rising ? level is >= 0 and < 1 : level is > 0 and <= 1),
                isShare ? "between 0 and 1, such as 0.01 for 1%" : "a number"
            );
        var clear = block[clearKey]
            ?.Number(level => !isShare || (rising ? level > 0 : level < 1), isShare ? "between 0 and 1" : "a number")
            ?? fire;
        if (rising ? clear > fire : clear < fire)
        {
            block[clearKey]!.Fault(
                $"is {clear}, but must be {(rising ? "less" : "more")} than {fireKey} ({fire}). Are the two swapped?"
            );
        }

        var pending = block["for"]?.Length(0, 30 * Duration.Day) ?? 0;
        var severity = Enum.Parse<Severity>(
            block["severity"]?.OneOf("info", "warning", "critical") ?? "warning",
            ignoreCase: true
        );
        var watched = figure is null || !sound ? [] : ReadAssets(block, figure, site);
        return name is null || figure is null || fire is null
            ? null
            : new AlertRule(name, figure, rising, fire.Value, clear!.Value, pending, severity, watched);
    }

    // A horizon may be spelt in any unit.
    private static string? ReadFigure(Setting? setting, Site site, bool sound)
    {
        if (
            setting?.Node is not Scalar { Text: { } text }
            || Forecast().Match(text) is not { Success: true, Groups: [_, var length, var end] }
        )
        {
            return setting?.OneOf([
                .. site.Columns.Names.Union([
                    .. Unplaced(Placement.Forecasts),
                    .. site.SensorColumns.Names,
                    .. Unplaced(Placement.OwnToAsset),
                ]),
            ]);
        }

        var horizon = Array.Find(site.Horizons, horizon => horizon.Seconds == Duration.Parse(length.Value));
        if (horizon is null && sound)
        {
            setting.Fault(
                $"is {text}, but the site does not forecast that far. Add it, as in 'horizons: [{string.Join(", ", site.Horizons.Select(known => known.Label).Append(length.Value))}]'."
            );
        }

        return horizon is null ? null : horizon.Figure.Column + end.Value.ToLowerInvariant();
    }

    // A figure that no asset has is still recognised, so that the fault can name the block that it needs.
    private static IEnumerable<string> Unplaced(Placement placement) =>
        Catalogue
            .All.Where(figure => figure.Placement == placement && figure.Members is null)
            .SelectMany(figure => figure.Columns);

    private static string[] ReadAssets(Block block, string figure, Site site)
    {
        string[] able =
        [
            .. site.Assets.Where(asset => SiteColumns.CanHave(site, asset, figure)).Select(asset => asset.Name),
        ];
        if (able.Length == 0)
        {
            block["when"]!.Fault(
                $"is {figure}, which no asset has. Add a '{Catalogue.Find(figure)?.Block.SiteKey}' block to one."
            );
            return [];
        }

        return block["assets"] is { } chosen
            ? [.. chosen.Items(SiteFile.MaxAssets, fewest: 1).Select(item => item.OneOf(able)).OfType<string>()]
            : able;
    }

    private static Hook? ReadHook(Setting setting)
    {
        var kinds = Enum.GetValues<HookKind>()
            .SelectMany(kind =>
                ((string[])["", "_env"]).Select(ending =>
                    (Key: kind.ToString().ToLowerInvariant() + ending, Kind: kind)
                )
            )
            .ToList();
        var block = setting.Block([.. kinds.Select(kind => kind.Key), "secret_env", "timeout", "every"]);
        if (kinds.FindAll(kind => block[kind.Key] is not null) is not [var (key, kind)])
        {
            setting.Fault("must have exactly one of webhook, alertmanager, slack_env, teams_env and heartbeat.");
            return null;
        }

        var fromEnvironment = key.EndsWith("_env", StringComparison.Ordinal);
        if (kind is HookKind.Slack or HookKind.Teams && !fromEnvironment)
        {
            block[key]!.Fault(
                $"is a secret address. Put it in an environment variable, and name that here as '{key}_env: {key.ToUpperInvariant()}_URL'."
            );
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
            block["every"]?.Length(1, Duration.Hour) ?? Duration.Minute
        );
    }
}
