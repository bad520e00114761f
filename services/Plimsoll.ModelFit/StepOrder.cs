using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Models;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit;

/// <summary>
/// Keeps time from running backwards. An Ingest that was restored from a backup takes steps for new that the later
/// stages have left behind, and they would be counted twice.
/// </summary>
internal sealed class StepOrder
{
    private static readonly StateKey<StepOrder> Key = new("step_order");

    /// <summary>The start of the newest step; null if Ingest has said that it goes back on purpose.</summary>
    [JsonPropertyName("newest_start")]
    public long? NewestStart { get; set; }

    public static StepOrder Edit(IState state) =>
        state.Edit(Key, () => new StepOrder { NewestStart = state.Get(RefitSchedule.Key)?.Newest?.Start });

    /// <summary>The message, marked as late if it is a step before the newest.</summary>
    public Message Check(Message message)
    {
        switch (message)
        {
            case WoundBack or Corrected:
                NewestStart = null;
                break;
            case SeaState { Late: false } sea when sea.Start < NewestStart:
                return sea with { Late = true };
            case SeaState { Late: false } sea:
                NewestStart = sea.Start;
                break;
        }

        return message;
    }
}
