using Plimsoll.Publish.Hooks.Kinds;

namespace Plimsoll.Publish.Hooks;

/// <summary>Every kind of hook. To add one, write its file in Kinds and list it here.</summary>
internal static class HookKinds
{
    /// <summary>In the order in which fault messages list them.</summary>
    public static IReadOnlyList<SentHookKind> All { get; } =
    [new Webhook(), new AlertmanagerHook(), new SlackHook(), new TeamsHook(), new EmailHook(), new HeartbeatHook()];
}
