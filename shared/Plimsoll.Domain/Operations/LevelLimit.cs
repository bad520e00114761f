using Plimsoll.Domain.Sea;

namespace Plimsoll.Domain.Operations;

/// <summary>A fixed range of one variable, in SI units.</summary>
internal sealed record LevelLimit(string Name, SeaVariable Variable, double? Lowest, double? Highest)
    : WorkLimit(Name, [Variable])
{
    public override void Mark(SeaPoints seas, Span<byte> marks) => MarkOutside(seas[Variable], Lowest, Highest, marks);
}
