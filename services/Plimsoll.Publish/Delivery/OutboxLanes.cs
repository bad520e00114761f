using Plimsoll.Domain.Hooks;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Publish.Delivery;

/// <summary>The names of the outbox's lanes for receivers outside.</summary>
internal static class OutboxLanes
{
    public static string Influx(string source) => $"influx/{source}";

    public static string Hook(Site site, Hook hook) => $"hook/{site.Name}/{hook.Id}";
}
