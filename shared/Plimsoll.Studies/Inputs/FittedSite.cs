using Plimsoll.Contracts;
using Plimsoll.Models;

namespace Plimsoll.Studies.Inputs;

/// <summary>The models that the stream would have fitted to a site by the end of a record.</summary>
/// <param name="Climate">The joint model of the sea state.</param>
/// <param name="Storms">A storm model for each set of variables that the site's assets read.</param>
internal sealed record FittedSite(JointModel Climate, List<StormFit> Storms);
