using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;

namespace Plimsoll.Contracts;

/// <summary>ModelFit asks a solver for runs at these inputs.</summary>
internal sealed record RunRequest(
    [property: JsonPropertyName("key")] ResponseKey Key,
    [property: JsonPropertyName("points")] double[][] Points
) : Message;
