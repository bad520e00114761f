using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>What all the figures of one asset are computed from, for the length of one batch.</summary>
internal sealed class AssetContext(Site site, Asset asset, IState state, RecentWeather weather)
{
    public Site Site => site;

    public Asset Asset => asset;

    public IState State => state;

    public RecentWeather Weather => weather;

    public BoundAsset Bound { get; } = new(site, asset, state);

    /// <summary>The random numbers behind one figure. They depend on nothing but the names and the time.</summary>
    public RandomStream RandomFor(SeedSource source, long time) => new(site.SeedOf(asset, source, time));
}
