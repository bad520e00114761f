using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Streaming.Repair;

/// <summary>How far a stage has got with its outputs. It travels in line with them, to the next stage.</summary>
/// <param name="Origin">The identity of the sender's store.</param>
/// <param name="Streams">Each site that the sender has made outputs for.</param>
internal sealed record Progress(
    [property: JsonPropertyName("origin")] long Origin,
    [property: JsonPropertyName("streams")] Dictionary<string, StreamProgress> Streams
) : Message;

/// <param name="Sent">The last batch that went before this message.</param>
/// <param name="Produced">The last batch that was made.</param>
internal sealed record StreamProgress(
    [property: JsonPropertyName("sent")] long Sent,
    [property: JsonPropertyName("produced")] long Produced
);

/// <summary>A stage tells the one before it what it has.</summary>
/// <param name="Consumed">For each site, the last batch that was handled.</param>
/// <param name="Lacking">The sites whose next batch should have come, and has not.</param>
internal sealed record Receipt(
    [property: JsonPropertyName("consumed")] Dictionary<string, long> Consumed,
    [property: JsonPropertyName("lacking")] string[] Lacking
) : Message;

/// <summary>Asks the first stage to rebuild a site from its log.</summary>
/// <param name="Site">The site's name.</param>
/// <param name="Generation">The generation that is broken. The request is void if a later one has begun.</param>
/// <param name="Reason">What was found, as the end of a sentence.</param>
internal sealed record RebuildRequest(
    [property: JsonPropertyName("site")] string Site,
    [property: JsonPropertyName("generation")] long Generation,
    [property: JsonPropertyName("reason")] string Reason
) : Message;

/// <summary>A stage tells the last one that it is alive, and all that is now wrong with it.</summary>
internal sealed record StageStatus(
    [property: JsonPropertyName("stage")] string Stage,
    [property: JsonPropertyName("troubles")] Trouble[] Troubles
) : Message
{
    /// <summary>
    /// From the first stage: the sites whose files it has. No other site gets data or the clock's ticks.
    /// </summary>
    [JsonPropertyName("sites")]
    public string[]? Sites { get; init; }
}

/// <summary>The last stage's answer to a <see cref="StageStatus"/>.</summary>
internal sealed record StatusHeard : Message;
