using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit.Responses;

/// <summary>What the ModelFit stage stores of one response.</summary>
/// <param name="Definition">The definition of the response that all this belongs to.</param>
/// <param name="Runs">A solver's runs. A table's are not stored, since it always comes whole.</param>
internal sealed record ResponseState(
    [property: JsonPropertyName("definition")] string Definition,
    [property: JsonPropertyName("runs")] List<double[]> Runs
)
{
    // The wait after a failed request doubles from a day up to 32 days.
    private const int MostDoublings = 5;

    private const long RoundLength = 25 * Duration.Day;

    [JsonPropertyName("model")]
    public ResponseModel? Model { get; init; }

    /// <summary>What the rows that rest on the response must say.</summary>
    [JsonPropertyName("remark")]
    public Remark? Remark { get; init; }

    [JsonPropertyName("asked")]
    public bool IsAwaitingRuns { get; init; }

    /// <summary>How many requests in a row have failed.</summary>
    [JsonPropertyName("failures")]
    public int Failures { get; init; }

    /// <summary>The event time before which no request is made.</summary>
    [JsonPropertyName("next_try")]
    public long NextTry { get; init; } = long.MinValue;

    /// <summary>The end of the present round, within which only so many runs may be asked for.</summary>
    [JsonPropertyName("round_ends")]
    public long RoundEnds { get; init; } = long.MinValue;

    [JsonPropertyName("runs_before_round")]
    public int RunsBeforeRound { get; init; }

    public static StateKey<ResponseState> KeyFor(Asset asset, ResponseSource source) =>
        new($"response/{asset.Name}/{source.Name}");

    public ResponseState AfterAnswer() =>
        this with
        {
            IsAwaitingRuns = false,
            Failures = 0,
            NextTry = long.MinValue,
            Remark = null,
        };

    public ResponseState AfterFailure(long time) =>
        this with
        {
            IsAwaitingRuns = false,
            Failures = Failures + 1,
            NextTry = time + (Duration.Day << Math.Min(Failures, MostDoublings)),
            Remark = Reason.SolverFailed,
        };

    /// <summary>The same in the round that a time belongs to, which is a new one if the last has ended.</summary>
    public ResponseState InRoundAt(long time) =>
        time < RoundEnds ? this : this with { RoundEnds = time + RoundLength, RunsBeforeRound = Runs.Count };
}
