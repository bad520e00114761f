using Plimsoll.Domain.Assets;
using Plimsoll.Streaming.State;

namespace Plimsoll.Models.History;

/// <summary>What operators have said of an asset's components: true for one that has failed, and false for one that works.</summary>
internal static class KnownComponents
{
    public static SortedDictionary<string, bool> Of(Asset asset, IStateReader state) =>
        asset.Network is null
            ? []
            : new(
                (state.Load<Dictionary<string, bool>>(CollectionOf(asset.Name)) ?? [])
                    .Where(entry =>
                        Array.Exists(asset.Network.Graph.Components, component => component.Name == entry.Key)
                    )
                    .ToDictionary(),
                StringComparer.Ordinal
            );

    public static void Apply(IState state, string asset, string component, bool? hasFailed)
    {
        var known = state.Load<Dictionary<string, bool>>(CollectionOf(asset)) ?? [];
        _ = hasFailed is { } failed ? known[component] = failed : known.Remove(component);
        state.Save(CollectionOf(asset), known);
    }

    private static string CollectionOf(string asset) => $"evidence/{asset}";
}
