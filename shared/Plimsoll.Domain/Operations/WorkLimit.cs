using Plimsoll.Domain.Sea;

namespace Plimsoll.Domain.Operations;

/// <summary>One thing that the weather must keep to.</summary>
/// <param name="Name">Its key in the site file.</param>
/// <param name="Variables">The sea-state variables that it reads.</param>
internal abstract record WorkLimit(string Name, SeaVariable[] Variables);

/// <summary>A fixed range of one variable, in SI units. Both its ends are workable.</summary>
internal sealed record LevelLimit(string Name, SeaVariable Variable, double? Lowest, double? Highest)
    : WorkLimit(Name, [Variable]);
