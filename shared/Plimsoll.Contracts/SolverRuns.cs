using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;

namespace Plimsoll.Contracts;

/// <summary>Runs enter Ingest: a user's whole table, or a solver's answers to one request.</summary>
/// <param name="Key">Which response of which asset the runs are of.</param>
/// <param name="Runs">Each run's inputs, and last its result.</param>
/// <param name="Failure">Why the solver did not answer them all, if it did not.</param>
/// <param name="Digest">A table's digest, by which Ingest recognises a table that it has had before.</param>
internal sealed record SolverRuns(
    [property: JsonPropertyName("key")] ResponseKey Key,
    [property: JsonPropertyName("runs")] double[][] Runs,
    [property: JsonPropertyName("failure")] string? Failure = null,
    [property: JsonPropertyName("digest")] string? Digest = null
) : Message;
