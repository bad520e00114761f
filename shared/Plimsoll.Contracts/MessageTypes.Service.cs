using System.Text.Json.Serialization.Metadata;
using Plimsoll.Streaming;

namespace Plimsoll.Contracts;

internal static partial class MessageTypes
{
    /// <summary>What the stages say of themselves.</summary>
    private static JsonDerivedType[] Service() =>
        [
            new(typeof(ParkedNotice), "parked"),
            new(typeof(StageHealth), "health"),
            new(typeof(SiteEdited), "site_edited"),
        ];
}
