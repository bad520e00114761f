using Plimsoll.Domain.Sea;

namespace Plimsoll.Ingest.Sources;

/// <summary>What a live feed can take from a file at present.</summary>
/// <param name="Observations">Those of the feed's station, in time order.</param>
/// <param name="Warnings">Every warning, for a sender who must hear of the rows that were skipped.</param>
/// <param name="Future">The rows that were skipped for their dates; null if there are none.</param>
internal sealed record UsableRows(List<Observation> Observations, string[] Warnings, FutureRows? Future);
