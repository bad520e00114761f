using System.Text.Json.Serialization.Metadata;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Repair;

namespace Plimsoll.Contracts;

internal static partial class MessageTypes
{
    /// <summary>What the stages say of themselves, and of the notices to hooks.</summary>
    private static JsonDerivedType[] Service() =>
        [
            new(typeof(ParkedNotice), "parked"),
            new(typeof(StageHealth), "health"),
            new(typeof(SiteEdited), "site_edited"),
            new(typeof(ServiceNotice), "service_notice"),
            new(typeof(SiteTakenUp), "site_taken_up"),
            new(typeof(SiteRemoved), "site_removed"),
            new(typeof(RebuildBegan), "rebuild_began"),
            new(typeof(RebuildMark), "rebuild_mark"),
            new(typeof(RebuildEnded), "rebuild_ended"),
            new(typeof(Acknowledgement), "acknowledgement"),
            new(typeof(ReminderRound), "reminder_round"),
            new(typeof(UnendedFirings), "unended_firings"),
        ];
}
