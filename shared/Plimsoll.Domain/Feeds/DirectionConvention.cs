namespace Plimsoll.Domain.Feeds;

/// <summary>How a column gives a direction.</summary>
internal enum DirectionConvention
{
    /// <summary>Where the flow comes from, clockwise from north.</summary>
    From,

    /// <summary>Where the flow goes, clockwise from north.</summary>
    Towards,

    /// <summary>Where the flow goes, anticlockwise from east.</summary>
    Cartesian,
}
