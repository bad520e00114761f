using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Alerts;

/// <summary>Reads the alert rules of a site file.</summary>
/// <param name="site">The rest of the site.</param>
/// <param name="figuresAreSound">
/// Whether the site's assets, sensors and horizons have no faults. If they have, a figure that seems to be missing is
/// not reported as a further fault.
/// </param>
internal sealed partial class AlertReader(Site site, bool figuresAreSound)
{
    public const int MaxRules = 100;

    private const int LongestAction = 500;

    private static readonly string[] Keys =
    [
        "name",
        "when",
        "above",
        "clear_below",
        "below",
        "clear_above",
        "for",
        "severity",
        "assets",
        "operations",
        "action",
    ];

    private readonly HashSet<string> takenNames = [.. BuiltInAlerts.All];

    public List<AlertRule> ReadAll(Setting? setting)
    {
        var items = setting?.Items(MaxRules) ?? [];
        return [.. items.Select(Read).OfType<AlertRule>()];
    }

    [GeneratedRegex(@"^pf_next_(?<horizon>[\d.]+[a-z]+)(?<ending>_low|_high)?$", RegexOptions.IgnoreCase)]
    private static partial Regex ForecastColumn();

    private static IEnumerable<string> PossibleColumns(Placement placement) =>
        Catalogue
            .All.Where(figure => figure.Placement == placement && figure.Members is null)
            .SelectMany(figure => figure.Columns);

    private static Severity ReadSeverity(Setting? setting)
    {
        var word = setting?.OneOf("info", "warning", "critical");
        return word is null ? Severity.Warning : Enum.Parse<Severity>(word, ignoreCase: true);
    }

    private static string? ReadAction(Setting? setting) =>
        setting
            ?.Matching(
                text => text.Length <= LongestAction && text.All(letter => letter == '\n' || !char.IsControl(letter)),
                $"text of up to {LongestAction} characters that says what to do"
            )
            ?.Trim();

    /// <summary>The names that a rule lists; all the choices if it has no list.</summary>
    private static string[] ReadChosen(Setting? list, string[] choices)
    {
        if (list is null)
        {
            return choices;
        }

        return [.. list.Items(SiteFile.MaxAssets, fewest: 1).Select(item => item.OneOf(choices)).OfType<string>()];
    }

    private AlertRule? Read(Setting setting)
    {
        var block = setting.Block(Keys);
        var name = ReadName(block.Required("name", "storm"));
        var figure = ReadFigure(block.Required("when", "pf_now"));
        var levels = AlertLevels.Read(block, IsShare(figure));
        var pending = block["for"]?.Seconds(0, 30 * Duration.Day) ?? 0;
        var severity = ReadSeverity(block["severity"]);
        var action = ReadAction(block["action"]);
        var watched = figure is not null && figuresAreSound ? ReadWatched(block, figure, levels) : [];
        if (name is null || figure is null || levels is null)
        {
            return null;
        }

        return new AlertRule(name, figure, levels.IsRising, levels.Fire, levels.Clear, pending, severity, watched)
        {
            Action = action,
        };
    }

    // A variable of the user's own keeps its name.
    private bool IsOfOperations(string? figure) => OperationFigures.All.Except(site.OwnNames).Contains(figure);

    private bool IsShare(string? figure)
    {
        if (figure is null || IsOfOperations(figure))
        {
            return figure == OperationFigures.GoProbability;
        }

        return Catalogue.Find(figure) is { Kind: FigureKind.Probability or FigureKind.Index };
    }

    private string? ReadName(Setting? setting)
    {
        if (setting?.Name() is not { } name)
        {
            return null;
        }

        if (!takenNames.Add(name))
        {
            var owner = BuiltInAlerts.All.Contains(name) ? "a built-in" : "an earlier";
            setting.Fault($"is '{name}', which {owner} alert has. Give each its own name.");
        }

        return name;
    }

    private string? ReadFigure(Setting? setting)
    {
        if (setting is null)
        {
            return null;
        }

        var forecast = ForecastColumn().Match(setting.RawText ?? "");
        return forecast.Success ? ReadForecastFigure(setting, forecast) : setting.OneOf(KnownColumns());
    }

    // A figure that no asset has is still recognised, so that the fault can name the block that it needs.
    private string[] KnownColumns() =>
        [
            .. site
                .Columns.Names.Union(PossibleColumns(Placement.Forecasts))
                .Union(site.SensorColumns.Names)
                .Union(PossibleColumns(Placement.OwnToAsset))
                .Union(OperationFigures.All),
        ];

    // A horizon may be spelt in any unit, so pf_next_1d finds the column pf_next_24h.
    private string? ReadForecastFigure(Setting setting, Match column)
    {
        var length = column.Groups["horizon"].Value;
        if (Array.Find(site.Horizons, horizon => horizon.Seconds == Duration.Parse(length)) is { } found)
        {
            return found.Figure.Column + column.Groups["ending"].Value.ToLowerInvariant();
        }

        if (figuresAreSound)
        {
            var labels = string.Join(", ", site.Horizons.Select(horizon => horizon.Label).Append(length));
            setting.Fault(
                $"is {setting.RawText}, but the site does not forecast that far. Add it, as in 'horizons: [{labels}]'."
            );
        }

        return null;
    }

    private string[] ReadWatched(Block block, string figure, AlertLevels? levels)
    {
        if (IsOfOperations(figure))
        {
            block["assets"]?.Fault($"does not fit {figure}, which is a figure of operations. Write 'operations'.");
            return ReadOperations(block, figure, levels);
        }

        var figures = string.Join(", ", OperationFigures.All);
        block["operations"]?.Fault($"does not fit {figure}. A rule on operations watches one of {figures}.");
        if (site.Assets.Count == 0)
        {
            block["when"]!.Fault(
                $"is {figure}, but the site has no asset. A rule on operations watches one of {figures}."
            );
            return [];
        }

        return ReadAssets(block, figure);
    }

    private string[] ReadOperations(Block block, string figure, AlertLevels? levels)
    {
        string[] names = [.. site.Operations.Select(operation => operation.Name)];
        if (names.Length == 0)
        {
            block["when"]!.Fault($"is {figure}, but the site has no operation. Add an 'operations' block.");
            return [];
        }

        names = ReadChosen(block["operations"], names);

        if (figure != OperationFigures.GoProbability && levels is not null)
        {
            CheckHoursAreInSight(block["when"]!, names, levels);
        }

        return names;
    }

    // A rule with any other level would never fire, or never clear.
    private void CheckHoursAreInSight(Setting figure, string[] names, AlertLevels levels)
    {
        var (least, most) = levels.IsRising ? (levels.Clear, levels.Fire) : (levels.Fire, levels.Clear);
        if (least < 0 || (least == 0 && !levels.IsRising))
        {
            figure.Fault("is a number of hours that is never below 0, so its levels must be above 0.");
        }

        var nearest = site
            .Operations.Where(operation => names.Contains(operation.Name))
            .MinBy(operation => operation.Within);
        if (most * Duration.Hour >= nearest?.Within)
        {
            figure.Fault(
                $"has a level of {most} hours, but {nearest.Name} is judged only "
                    + $"{nearest.Within / Duration.Hour} hours ahead. "
                    + "Lower the level, or raise the operation's 'within'."
            );
        }
    }

    private string[] ReadAssets(Block block, string figure)
    {
        var withFigure = site.Assets.Where(asset => SiteColumns.CanHave(site, asset, figure));
        string[] names = [.. withFigure.Select(asset => asset.Name)];
        if (names.Length == 0)
        {
            var neededBlock = Catalogue.Find(figure)?.Block.SiteKey;
            block["when"]!.Fault($"is {figure}, which no asset has. Add a '{neededBlock}' block to one.");
            return [];
        }

        return ReadChosen(block["assets"], names);
    }
}
