using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>
/// Observations of a neighbouring station, which enter Ingest and pass down the chain. They are predictors, and never
/// part of the site's own sea state. A row uses only those up to its own time, whenever they arrived.
/// </summary>
/// <param name="Neighbour">The neighbour's name in the site file.</param>
/// <param name="Times">Rising. A time that comes again replaces itself.</param>
/// <param name="Values">For each variable that it has, by name, the value at each time; NaN where missing.</param>
internal sealed record NeighbourObserved(
    [property: JsonPropertyName("neighbour")] string Neighbour,
    [property: JsonPropertyName("times")] long[] Times,
    [property: JsonPropertyName("values")] Dictionary<string, double[]> Values
) : Message;
