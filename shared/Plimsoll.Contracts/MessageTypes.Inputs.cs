using System.Text.Json.Serialization.Metadata;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Contracts;

internal static partial class MessageTypes
{
    /// <summary>What enters Ingest, and what Ingest sends on.</summary>
    private static JsonDerivedType[] Inputs() =>
        [
            new(typeof(Observed), "observed"),
            new(typeof(ClockTick), "tick"),
            new(typeof(FeedNotice), "feed_notice"),
            new(typeof(Repair), "repair"),
            new(typeof(RepairUndone), "repair_undone"),
            new(typeof(Correction), "correction"),
            new(typeof(Corrected), "corrected"),
            new(typeof(WoundBack), "wound_back"),
            new(typeof(Evidence), "evidence"),
            new(typeof(Inspection), "inspection"),
            new(typeof(Sampled), "sampled"),
            new(typeof(SensorBlock), "sensor_block"),
            new(typeof(SensorsSilent), "sensors_silent"),
            new(typeof(Silence), "silence"),
            new(typeof(SeaState), "sea_state"),
            new(typeof(FeedStatus), "feed_status"),
        ];
}
