using Plimsoll.Domain.Sea;

namespace Plimsoll.Domain.Feeds;

/// <summary>A user's choice of the column for a variable.</summary>
/// <param name="Column">The column's heading or number; null to leave the variable out.</param>
/// <param name="Unit">The column's unit, if not the one that the heading gives.</param>
internal sealed record ColumnChoice(string? Column, string? Unit = null)
{
    /// <summary>The column of a northward component. <see cref="Column"/> is then that of the eastward one.</summary>
    public string? North { get; init; }

    /// <summary>How a direction is given, if not as its heading says or as the variable is.</summary>
    public DirectionConvention? Convention { get; init; }

    /// <summary>The height of a wind in metres, if not the one that the heading gives.</summary>
    public double? Height { get; init; }
}

/// <summary>What a user says of a table's columns. Columns that it omits are recognised by their headings.</summary>
internal sealed record ColumnMap
{
    public static ColumnMap None { get; } = new();

    public Dictionary<SeaVariable, ColumnChoice> Variables { get; init; } = [];

    /// <summary>The headings of the time: one, a date and a time of day, or its parts from the year on.</summary>
    public string[] Time { get; init; } = [];

    /// <summary>The zone of times that name none.</summary>
    public ClockZone? Zone { get; init; }

    public DateOrder? Order { get; init; }

    /// <summary>The station or ensemble member to take from a file of several.</summary>
    public string? Station { get; init; }

    /// <summary>Where to read a grid, or a table of several places.</summary>
    public Position? Position { get; init; }

    /// <summary>Whether the columns are sensor channels, even if they are named like sea-state variables.</summary>
    public bool HoldsChannels { get; init; }
}
