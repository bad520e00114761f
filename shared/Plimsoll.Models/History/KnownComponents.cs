using Plimsoll.Domain.Assets;
using Plimsoll.Streaming.State;

namespace Plimsoll.Models.History;

/// <summary>
/// What operators have said of an asset's components: true for one that has failed, and false for one that works.
/// </summary>
internal static class KnownComponents
{
    /// <summary>The evidence on the components that the asset's network still has.</summary>
    public static SortedDictionary<string, bool> Read(Asset asset, IStateReader state)
    {
        var evidence = new SortedDictionary<string, bool>(StringComparer.Ordinal);
        if (asset.Network is null || state.Get(KeyFor(asset.Name)) is not { } stored)
        {
            return evidence;
        }

        foreach (var component in asset.Network.Graph.Components)
        {
            if (stored.TryGetValue(component.Name, out var hasFailed))
            {
                evidence[component.Name] = hasFailed;
            }
        }

        return evidence;
    }

    /// <summary>Records that a component has failed or works. Null withdraws what was said of it.</summary>
    public static void Record(IState state, string asset, string component, bool? hasFailed)
    {
        // In a copy a new entry comes last, and not in the place of a removed one. So the stored order does not depend
        // on where batches end.
        var key = KeyFor(asset);
        var evidence = new Dictionary<string, bool>(state.Get(key) ?? []);
        if (hasFailed is null)
        {
            evidence.Remove(component);
        }
        else
        {
            evidence[component] = hasFailed.Value;
        }

        state.Set(key, evidence);
    }

    private static StateKey<Dictionary<string, bool>> KeyFor(string asset) => new($"evidence/{asset}");
}
