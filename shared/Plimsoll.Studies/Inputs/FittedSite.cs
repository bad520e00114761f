using Plimsoll.Models;
using Plimsoll.Models.Storms;

namespace Plimsoll.Studies.Inputs;

/// <summary>The models that the stream would have fitted for an asset by the end of a record.</summary>
/// <param name="Climate">The joint model of the sea state.</param>
/// <param name="Storms">The storms of the variables that the asset reads.</param>
internal sealed record FittedSite(JointModel Climate, FittedStorms Storms);
