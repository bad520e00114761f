using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sites;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Operations;

/// <summary>Reads the operations of a site file.</summary>
/// <param name="site">The site, as far as it has been read.</param>
/// <param name="folder">The site file's folder.</param>
internal sealed class OperationReader(Site site, string folder)
{
    public const int MaxOperations = 50;
    public const int MaxLimits = 20;
    public const long LongestWork = 30 * Duration.Day;

    private const long LongestSearch = 7 * Duration.Day;
    private const double HighestConfidence = 0.99;

    /// <summary>The keys that describe a piece of work, which a campaign's own tasks have too.</summary>
    public static string[] WorkKeys { get; } =
    ["name", "limits", "length", "contingency", "alpha", "daylight", "heading", .. OperationFormulas.Keys];

    private Position? Place =>
        site.Files.Map.Position
        ?? (site.Forecast?.OpenMeteo is { } place ? new Position(place.Latitude, place.Longitude) : null);

    /// <summary>Reads the operations of a site, and returns those that have no faults.</summary>
    public List<MarineOperation> ReadAll(Setting? list)
    {
        var names = site.Assets.Select(asset => asset.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var operations = new List<MarineOperation>();
        foreach (var setting in list?.Items(MaxOperations, fewest: site.Assets.Count == 0 ? 1 : 0) ?? [])
        {
            var block = setting.Block([.. WorkKeys, "confidence", "within"]);
            var confidence = block["confidence"]?.Between(MarineOperation.LeastMarginal, HighestConfidence);
            var within = block["within"]?.Seconds(0, LongestSearch);
            if (ReadWork(setting, block) is not { } work)
            {
                continue;
            }

            if (!names.Add(work.Name))
            {
                block["name"]!.Fault(
                    $"is '{work.Name}', as is an asset or an earlier operation. Give each its own name."
                );
            }

            operations.Add(work with { Confidence = confidence ?? work.Confidence, Within = within ?? work.Within });
        }

        return operations;
    }

    /// <param name="setting">An operation, or a task of a campaign.</param>
    /// <param name="block">Its keys.</param>
    /// <param name="canPause">Whether it may be spread over several days.</param>
    /// <returns>Null if it has a fault, which is recorded.</returns>
    public MarineOperation? ReadWork(Setting setting, Block block, bool canPause = false)
    {
        var faultsBefore = setting.Faults.Count;
        var name = block.Required("name", "lift")?.Name();
        var planned = block.Required("length", "12h")?.Seconds(Duration.Minute, LongestWork);
        var contingency = block["contingency"]?.Seconds(0, LongestWork) ?? 0;
        var formulas = new OperationFormulas(block, folder, site.Step, site.Names);
        var listed = block.Required("limits", "{hs: 1.5, wind_speed: 25 kn}");
        var entries = listed?.Entries(MaxLimits, "hs: 1.5", fewest: 1) ?? [];
        var tables = new LimitTableReader(folder, block["heading"]?.Between(0, 360));
        var reader = new LimitReader(formulas, tables, site.Names);
        WorkLimit[] limits =
        [
            .. entries
                .Where(entry => !IsDaylight(entry.Key))
                .Select(entry => reader.Read(entry.Key, entry.Value))
                .OfType<WorkLimit>(),
        ];
        var light = entries.FirstOrDefault(entry => IsDaylight(entry.Key)).Value;
        if (light is not null)
        {
            block.Refuse(["daylight"], "is given under 'limits' too. Remove one.");
        }

        light ??= block["daylight"];
        var daylight = light is null ? null : ReadDaylight(light);
        if (name is null || planned is null || setting.Faults.Count > faultsBefore)
        {
            return null;
        }

        var length = RoundedUpToSteps(planned.Value + contingency);
        if (!canPause && daylight?.LongestDay is { } longestDay && length > longestDay)
        {
            light!.Fault(
                $"makes {name} never workable: it needs {(double)length / Duration.Hour:g3} hours, "
                    + $"and the longest day there has {(double)longestDay / Duration.Hour:F1}."
            );
        }

        // The place and the files bear on a verdict too, and the operation's own text does not show them.
        var outsideText = $"{daylight?.Place} {formulas.FingerprintText} {TextOfTables(limits)}";
        return new MarineOperation(name, length, limits)
        {
            Alpha = block["alpha"] is { } alpha ? AlphaReader.Read(alpha, planned.Value, limits) : null,
            Daylight = daylight,
            Text = setting.Node.Flow(),
            Fingerprint = Digest.ShortHash($"{setting.Node.Canonical()} {outsideText}"),
        };
    }

    private static string TextOfTables(WorkLimit[] limits)
    {
        var tables = limits.OfType<TableLimit>();
        var rows = tables.SelectMany(table => table.Rows.Append(table.Periods).Append(table.Directions));
        return string.Join(' ', rows.SelectMany(row => row));
    }

    private long RoundedUpToSteps(long seconds) => -IsoTime.Floor(-seconds, site.Step);

    private bool IsDaylight(string key) => key == MarineOperation.DaylightLimit && !site.Names.Contains(key);

    private Daylight? ReadDaylight(Setting setting)
    {
        var kind = setting.OneOf("true", "civil", "false");
        if (kind is null or "false")
        {
            return null;
        }

        if (Place is not { } place)
        {
            setting.Fault(
                "needs the site's place. Add it at the top, as 'position: {latitude: 55.7, longitude: 7.7}'."
            );
            return null;
        }

        return new Daylight(place, kind == "civil" ? Daylight.CivilTwilight : Daylight.Horizon);
    }
}
