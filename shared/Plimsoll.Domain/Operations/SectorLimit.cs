using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Margins;

namespace Plimsoll.Domain.Operations;

/// <summary>The workable directions, clockwise from one to another, in degrees.</summary>
internal sealed record SectorLimit(string Name, SeaVariable Variable, double From, double To)
    : WorkLimit(Name, [Variable])
{
    /// <summary>An angle from 0 to below 360.</summary>
    public static double Wrapped(double degrees) => CompassCut.OnCompass(degrees);

    public override void Mark(SeaPoints seas, Span<byte> marks)
    {
        var turns = Array.ConvertAll(seas[Variable], direction => Wrapped(direction - From));
        MarkOutside(turns, lowest: null, Wrapped(To - From), marks);
    }
}
