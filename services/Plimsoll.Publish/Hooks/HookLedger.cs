using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Hooks;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Hooks;

/// <summary>
/// Which alerts each hook of a site believes to be firing. It lets a hook be brought up to date when it is new, or
/// after a rebuild, without hearing of anything that has come and gone meanwhile.
/// </summary>
internal sealed class HookLedger
{
    public static StateKey<HookLedger> Key { get; } = new("hooks");

    /// <summary>By a hook's id, the firings that were queued for it and have not been followed by their ends.</summary>
    [JsonPropertyName("told")]
    public Dictionary<string, List<AlertEvent>> Told { get; init; } = [];

    /// <summary>The ends that some hook is still owed, by episode.</summary>
    [JsonPropertyName("ends")]
    public Dictionary<string, AlertEvent> Ends { get; init; } = [];

    /// <summary>The alerts that a hook believes to be firing.</summary>
    public static List<AlertEvent> ToldTo(Hook hook, IStateReader state) =>
        state.Get(Key)?.Told.GetValueOrDefault(hook.Id) ?? [];

    /// <summary>Notes that an event was queued for a hook.</summary>
    public void Record(string hookId, AlertEvent change)
    {
        Told.TryAdd(hookId, []);
        Told[hookId].RemoveAll(fired => fired.Alert.Id == change.Alert.Id);
        if (change.Firing)
        {
            Told[hookId].Add(change);
        }
    }

    /// <summary>Keeps the ends among some messages for the hooks that have not had them, and no others.</summary>
    public void KeepOwedEnds(IEnumerable<Message> published)
    {
        foreach (var change in published.OfType<AlertEvent>())
        {
            Ends.Remove(change.Alert.Id);
            if (!change.Firing)
            {
                Ends[change.Alert.Id] = change with { Notify = true };
            }
        }

        var believed = Told.Values.SelectMany(firings => firings).Select(fired => fired.Alert.Id);
        foreach (var episode in Ends.Keys.Except(believed).ToList())
        {
            Ends.Remove(episode);
        }
    }

    /// <summary>Those of some events whose episodes a hook does not believe to be firing.</summary>
    public List<AlertEvent> Untold(Hook hook, IEnumerable<AlertEvent> events)
    {
        var told = Told.GetValueOrDefault(hook.Id, []);
        return [.. events.Where(change => !told.Exists(known => known.Alert.Id == change.Alert.Id))];
    }

    /// <summary>
    /// What a hook must hear to know what is firing: first the ends that it missed, and then the firings.
    /// </summary>
    public List<AlertEvent> Owed(Hook hook, IEnumerable<AlertEvent> firing)
    {
        var told = Told.GetValueOrDefault(hook.Id, []);
        var ends = told.Select(fired => Ends.GetValueOrDefault(fired.Alert.Id)).OfType<AlertEvent>();
        return [.. ends, .. Untold(hook, firing.Where(fired => fired.Notify))];
    }
}
