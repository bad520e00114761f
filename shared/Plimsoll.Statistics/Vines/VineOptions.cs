using Plimsoll.Statistics.Copulas;

namespace Plimsoll.Statistics.Vines;

/// <summary>How to select a vine.</summary>
internal sealed record VineOptions
{
    /// <summary>All the parametric families by default.</summary>
    public IReadOnlyCollection<CopulaFamily> Families { get; init; } = CopulaFamilies.Parametric;

    public VineShape Shape { get; init; }

    /// <summary>Columns that come first in the order, so that the rest can be drawn given them. R-vines only.</summary>
    public int[] Leading { get; init; } = [];

    /// <summary>The most trees. Trees of independence at the end are dropped in any case.</summary>
    public int Truncation { get; init; } = int.MaxValue;

    /// <summary>
    /// An earlier fit to the same columns. Its edges and families stay unless the data clearly prefer others.
    /// </summary>
    public Vine? Previous { get; init; }

    /// <summary>
    /// Whether other families compete for an edge of the earlier fit. If not, only its parameters are refitted.
    /// </summary>
    public bool ReselectsFamilies { get; init; } = true;

    /// <summary>
    /// Whether the first tree passes over a copula under which both variables are extreme at once less often than in
    /// the data. If every candidate understates that, the one that does so least is taken.
    /// </summary>
    public bool KeepsJointTails { get; init; }

    /// <summary>The columns that are directions, and so have no tails to keep.</summary>
    public int[] Angles { get; init; } = [];

    public int Threads { get; init; } = 1;
}
