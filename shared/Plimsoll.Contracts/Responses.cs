using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Metamodels;

namespace Plimsoll.Contracts;

/// <summary>Runs enter Ingest: a user's whole table, or a solver's answers to one request.</summary>
/// <param name="Key">The response.</param>
/// <param name="Runs">Each run's inputs, and last its result.</param>
/// <param name="Failure">Why the solver did not answer them all, if it did not.</param>
/// <param name="Digest">A table's digest, by which Ingest knows one that it has had.</param>
internal sealed record SolverRuns(
    [property: JsonPropertyName("key")] ResponseKey Key,
    [property: JsonPropertyName("runs")] double[][] Runs,
    [property: JsonPropertyName("failure")] string? Failure = null,
    [property: JsonPropertyName("digest")] string? Digest = null
) : Message;

/// <summary>ModelFit asks a solver for runs at these inputs.</summary>
internal sealed record RunRequest(
    [property: JsonPropertyName("key")] ResponseKey Key,
    [property: JsonPropertyName("points")] double[][] Points
) : Message;

/// <summary>A response's metamodel from here on.</summary>
/// <param name="Key">The response.</param>
/// <param name="Model">The model; null while there is none.</param>
/// <param name="Remark">What the figures that rest on it must say: one of <see cref="Reason"/>.</param>
internal sealed record ResponseFit(
    [property: JsonPropertyName("key")] ResponseKey Key,
    [property: JsonPropertyName("model")] ResponseModel? Model,
    [property: JsonPropertyName("remark")] Remark? Remark
) : Message;
