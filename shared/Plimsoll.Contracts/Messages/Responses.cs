using System.Text.Json.Serialization;
using Plimsoll.Reliability.Metamodels;

namespace Plimsoll.Contracts.Messages;

/// <summary>Which response a message is about. One of another definition is from before the site file changed, and is ignored.</summary>
internal sealed record ResponseKey([property: JsonPropertyName("asset")] string Asset, [property: JsonPropertyName("response")] string Response, [property: JsonPropertyName("definition")] string Definition);

/// <summary>Runs enter Ingest: a user's whole table, or a solver's answers to one request.</summary>
/// <param name="Key">The response.</param>
/// <param name="Runs">Each run's inputs, and last its result.</param>
/// <param name="Failure">Why the solver did not answer them all, if it did not.</param>
/// <param name="Digest">A table's digest, by which Ingest knows one that it has had.</param>
internal sealed record SolverRuns([property: JsonPropertyName("key")] ResponseKey Key, [property: JsonPropertyName("runs")] double[][] Runs, [property: JsonPropertyName("failure")] string? Failure = null, [property: JsonPropertyName("digest")] string? Digest = null) : Message;

/// <summary>ModelFit asks a solver for runs at these inputs.</summary>
internal sealed record RunRequest([property: JsonPropertyName("key")] ResponseKey Key, [property: JsonPropertyName("points")] double[][] Points) : Message;

/// <summary>A response's metamodel from here on.</summary>
/// <param name="Key">The response.</param>
/// <param name="Model">The model; null while there is none.</param>
/// <param name="Remark">What the figures that rest on it must say: one of <see cref="Reasons"/>.</param>
internal sealed record ResponseFit([property: JsonPropertyName("key")] ResponseKey Key, [property: JsonPropertyName("model")] ResponseModel? Model, [property: JsonPropertyName("remark")] string? Remark) : Message;
