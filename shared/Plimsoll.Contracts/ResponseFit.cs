using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Metamodels;

namespace Plimsoll.Contracts;

/// <summary>A response's metamodel from here on.</summary>
/// <param name="Key">Which response of which asset was fitted.</param>
/// <param name="Model">The model; null while there is none.</param>
/// <param name="Remark">What the figures that rest on it must say, if anything.</param>
internal sealed record ResponseFit(
    [property: JsonPropertyName("key")] ResponseKey Key,
    [property: JsonPropertyName("model")] ResponseModel? Model,
    [property: JsonPropertyName("remark")] Remark? Remark
) : Message;
