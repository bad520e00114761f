using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Hooks;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Domain.Sites;

/// <summary>A place with feeds and assets, as its site file describes it. Lengths of time are in seconds.</summary>
/// <param name="Name">The key of the site's stored data and random seeds.</param>
/// <param name="Step">The length of one sea state.</param>
/// <param name="Window">The length of the recent window.</param>
/// <param name="StaleAfter">How old the newest observation may be before the feed counts as silent.</param>
/// <param name="Feeds">The live feeds, the most trusted first.</param>
/// <param name="Assets">The structures whose risk is published.</param>
internal sealed record Site(
    string Name,
    long Step,
    long Window,
    long StaleAfter,
    Feed[] Feeds,
    IReadOnlyList<Asset> Assets
)
{
    public IReadOnlyList<MarineOperation> Operations { get; init; } = [];

    public IReadOnlyList<Campaign> Campaigns { get; init; } = [];

    /// <summary>The operations, and the campaigns' tasks that are none of them.</summary>
    public IEnumerable<MarineOperation> AllWork =>
        Operations.Union(Campaigns.SelectMany(campaign => campaign.Tasks).Select(task => task.Work));

    /// <summary>The time from which a replay's steps get an outlook. Live, the newest step always does.</summary>
    public long OutlookFrom { get; init; } = long.MaxValue;

    public IReadOnlyList<AlertRule> Alerts { get; init; } = [];

    public IReadOnlyList<Hook> Hooks { get; init; } = [];

    /// <summary>The sea-state variables that any limit state reads.</summary>
    public SeaVariable[] Variables { get; } = [.. Assets.SelectMany(asset => asset.Variables).Distinct().Order()];

    /// <summary>The name of each <see cref="SeaVariable"/>; empty for an unused slot of the user's own.</summary>
    public string[] Names { get; init; } =
    [.. SeaVariables.All.Select(variable => variable < SeaVariable.Own1 ? variable.Name() : "")];

    /// <summary>The names of the user's own variables.</summary>
    public IEnumerable<string> OwnNames => Names[SeaVariables.Standard.Length..].Where(name => name.Length > 0);

    /// <summary>How the files of a replay are read, unless they are given as those of a feed.</summary>
    public Feed Files { get; init; } = new("files", null);

    public QualitySettings Quality { get; init; } = QualitySettings.Default;

    public Horizon[] Horizons { get; init; } = [];

    public ForecastSource? Forecast { get; init; }

    /// <summary>Stations nearby whose observations help to forecast the site's weather.</summary>
    public Feed[] Neighbours { get; init; } = [];

    public SensorSettings? Sensors { get; init; }

    /// <summary>The numeric columns of risk.csv.</summary>
    public ColumnSet Columns => field ??= SiteColumns.RiskColumns(this);

    /// <summary>The numeric columns of sensors.csv.</summary>
    public ColumnSet SensorColumns => field ??= SiteColumns.SensorColumns(this);

    /// <summary>Every environment variable that the site file names as holding a secret, each once.</summary>
    public IEnumerable<string> SecretVariables =>
        Feeds
            .SelectMany(feed => feed.Source?.SecretVariables ?? [])
            .Union(Forecast?.SecretVariables ?? [])
            .Union(Sensors?.SecretVariables ?? [])
            .Union(Hooks.SelectMany(hook => hook.SecretVariables));

    /// <summary>
    /// Changes whenever the site's fits must be made anew. Feeds, and blocks that need no fit, are not part of it.
    /// </summary>
    public string Fingerprint => field ??= Digest.ShortHash($"{Step} {Window} {string.Join(' ', FingerprintTexts)}");

    private IEnumerable<string> FingerprintTexts =>
        Assets.Select(FingerprintTextOf).Concat(Operations.Select(operation => operation.Fingerprint));

    /// <summary>What the site calls a variable.</summary>
    public string NameOf(SeaVariable variable) => Names[(int)variable];

    /// <summary>
    /// The seed of the samples behind one of an asset's figures. The time is that of the step, or of the fit that the
    /// figure rests on. All assets share the paths of a forecast, and so its seed.
    /// </summary>
    public ulong SeedOf(Asset asset, SeedSource source, long time)
    {
        var owner = source == SeedSource.Forecast ? Name : $"{Name}/{asset.Name}";
        return RandomStream.SeedOf($"{owner}/{source.Name}", time);
    }

    /// <summary>The periods of the future for which any asset's failure is forecast.</summary>
    public ForecastPeriod[] ForecastPeriods => FixedPeriods ?? [.. Assets.SelectMany(ForecastPeriodsOf).Distinct()];

    /// <summary>
    /// The periods to be forecast, in a copy of the site for which a further weather model is fitted.
    /// </summary>
    public ForecastPeriod[]? FixedPeriods { get; init; }

    /// <summary>The periods of the future for which an asset's failure is forecast.</summary>
    public ForecastPeriod[] ForecastPeriodsOf(Asset asset) =>
        [.. Horizons.Select(horizon => horizon.Period).Union(asset.WeatherWindow?.WorkPeriods(Step) ?? [])];

    /// <summary>Changes whenever an asset's forecast model must be fitted anew.</summary>
    public string ForecastFingerprintOf(Asset asset)
    {
        var periods = string.Join(' ', ForecastPeriodsOf(asset).Select(FingerprintText.Spell));
        var neighbours = string.Concat(Neighbours.Select(neighbour => $" {neighbour.Name}"));
        return Digest.ShortHash($"{asset.Fingerprint} {Forecast?.StaleAfter} {periods}{neighbours}");
    }

    private string FingerprintTextOf(Asset asset)
    {
        var weatherWindow = FingerprintText.Spell(asset.WeatherWindow);
        return $"{asset.Name} {ForecastFingerprintOf(asset)} {asset.Gaidai?.Fingerprint} {weatherWindow}";
    }
}
