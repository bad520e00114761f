using Plimsoll.Contracts.Models;
using Plimsoll.Feeds;

namespace Plimsoll.Contracts.Sites;

/// <summary>A place with a feed and assets, as its site file describes it. Lengths of time are in seconds.</summary>
/// <param name="Name">Its name, which keys its data.</param>
/// <param name="Step">The length of one sea state.</param>
/// <param name="Window">The length of the recent window.</param>
/// <param name="StaleAfter">How old the newest observation may be before the feed counts as silent.</param>
/// <param name="Feed">Its live feed, if it has one.</param>
/// <param name="Assets">Its assets.</param>
internal sealed record Site(string Name, long Step, long Window, long StaleAfter, NdbcFeed? Feed, IReadOnlyList<Asset> Assets)
{
    public IReadOnlyList<AlertRule> Alerts { get; init; } = [];

    public IReadOnlyList<Hook> Hooks { get; init; } = [];

    /// <summary>The sea-state variables that any limit state reads.</summary>
    public SeaVariable[] Variables { get; } = [.. Assets.SelectMany(asset => asset.Variables).Distinct().Order()];

    public Horizon[] Horizons { get; init; } = [];

    public ForecastSource? Forecast { get; init; }

    public ColumnSet Columns => field ??= new(
    [
        .. Figures.Common,
        .. Horizons.SelectMany(horizon => Figures.WithInterval(horizon.Figure)),
        .. Assets.Any(asset => asset.WeatherWindow is not null) ? (string[])[Figures.WeatherWindowIn, .. Figures.WithInterval(Figures.WeatherWindowPf)] : [],
    ]);

    /// <summary>Changes whenever the file changes in a way that changes a figure.</summary>
    public string Fingerprint => field ??= Digest.Of($"{Step} {Window} {string.Join(' ', Assets.Select(asset => $"{asset.Name} {ForecastFingerprintOf(asset)} {asset.Gaidai?.Fingerprint} {asset.WeatherWindow}"))}");

    /// <summary>The stretches of the future for which an asset's failure is forecast.</summary>
    public Stretch[] StretchesOf(Asset asset) => [.. Horizons.Select(horizon => horizon.Stretch).Union(asset.WeatherWindow?.Stretches(Step) ?? [])];

    /// <summary>Changes whenever an asset's forecast model must.</summary>
    public string ForecastFingerprintOf(Asset asset) => Digest.Of($"{asset.Fingerprint} {Forecast?.StaleAfter} {string.Join(' ', StretchesOf(asset))}");
}

/// <summary>An NDBC station.</summary>
/// <param name="Station">Its id.</param>
/// <param name="BaseUrl">The server, if not NDBC's own.</param>
/// <param name="Poll">Seconds between requests for the newest data.</param>
/// <param name="History">How many seconds of the archive to fetch.</param>
internal sealed record NdbcFeed(string Station, Uri? BaseUrl, long Poll, long History);
