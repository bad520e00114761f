using System.Text.Json.Serialization;
using Plimsoll.Domain.Sea;
using Plimsoll.Models;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit;

/// <summary>The newest climate of a site, which later fits build on.</summary>
/// <param name="End">The end of its record.</param>
/// <param name="Model">The margins and the vine that were fitted to that record.</param>
/// <param name="Conditioned">The sets of observed variables for which a conditional vine has been sent.</param>
internal sealed record StoredClimate(
    [property: JsonPropertyName("end")] long End,
    [property: JsonPropertyName("model")] JointModel Model,
    [property: JsonPropertyName("conditioned")] SeaVariable[][] Conditioned
)
{
    public static StateKey<StoredClimate> Key { get; } = new("climate");

    public static StoredClimate Empty { get; } = new(0, JointModel.Empty, []);
}
