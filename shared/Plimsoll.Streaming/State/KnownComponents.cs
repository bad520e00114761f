using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;

namespace Plimsoll.Streaming.State;

/// <summary>What operators have said of an asset's components: true for one that has failed, and false for one that works.</summary>
internal static class KnownComponents
{
    public static SortedDictionary<string, bool> Of(Asset asset, IStateReader state) => asset.Network is null ? [] : new(
        (state.Load<Dictionary<string, bool>>(CollectionOf(asset.Name)) ?? []).Where(entry => Array.Exists(asset.Network.Graph.Components, component => component.Name == entry.Key)).ToDictionary(),
        StringComparer.Ordinal);

    public static void Apply(IState state, Evidence evidence)
    {
        var known = state.Load<Dictionary<string, bool>>(CollectionOf(evidence.Asset)) ?? [];
        _ = evidence.Failed is { } failed ? known[evidence.Component] = failed : known.Remove(evidence.Component);
        state.Save(CollectionOf(evidence.Asset), known);
    }

    private static string CollectionOf(string asset) => $"evidence/{asset}";
}
