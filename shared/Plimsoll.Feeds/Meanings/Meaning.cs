using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Meanings;

internal enum Component
{
    None,
    East,
    North,
}

/// <summary>What a column holds, with all that its heading says of it.</summary>
/// <param name="Variable">The variable; for a component, the speed.</param>
internal sealed record Meaning(SeaVariable Variable)
{
    /// <summary>Of two columns for one variable, the one with the lower rank has the better name.</summary>
    public int Rank { get; init; }

    /// <summary>The unit that the file states; empty if it states none.</summary>
    public string Unit { get; init; } = "";

    /// <summary>The unit to assume; empty for the variable's own.</summary>
    public string UsualUnit { get; init; } = "";

    public Component Component { get; init; }

    /// <summary>Whether a component is along a model's axes, so that it gives a speed but no direction.</summary>
    public bool IsAlongGrid { get; init; }

    /// <summary>Whether the name is just u or v, which does not say what flows.</summary>
    public bool IsBareLetter { get; init; }

    /// <summary>The height or the depth in metres.</summary>
    public double? Height { get; init; }

    /// <summary>Null if the heading does not say.</summary>
    public DirectionConvention? Convention { get; init; }

    /// <summary>Whether the heading says that it is of the whole sea.</summary>
    public bool IsTotal { get; init; }

    /// <summary>Whether the name has a word such as "max", which in a table of days is of the day.</summary>
    public bool MayBeStatistic { get; init; }

    /// <summary>Why the column is not the variable itself, in words that follow "since"; null if it is.</summary>
    public string? LeftOut { get; init; }

    /// <summary>Whether it is left out only for some words in brackets that are not known.</summary>
    public bool HasUnknownPhrase { get; init; }

    public bool IsOfWaves => Variable <= SeaVariable.WaveDir;

    public bool IsOfWind => Variable is SeaVariable.WindSpeed or SeaVariable.WindGust or SeaVariable.WindDir;

    /// <summary>Leaves the column out. The first cause stands.</summary>
    public Meaning LeaveOut(string? cause) => this with { LeftOut = LeftOut ?? cause };
}
