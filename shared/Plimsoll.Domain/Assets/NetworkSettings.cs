using Plimsoll.Reliability.Networks;

namespace Plimsoll.Domain.Assets;

/// <summary>An asset's failure network.</summary>
/// <param name="Graph">The components, and how their failures lead to the asset's.</param>
/// <param name="CapacitySlot">The slot of the normal score of the first component's capacity.</param>
/// <param name="AsThesis">Whether it repeats the errors of Fu (2020), to reproduce that work.</param>
internal sealed record NetworkSettings(FailureNetwork Graph, int CapacitySlot, bool AsThesis);
