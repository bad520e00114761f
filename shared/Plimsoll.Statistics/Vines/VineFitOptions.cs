using Plimsoll.Statistics.Copulas;

namespace Plimsoll.Statistics.Vines;

/// <summary>How <see cref="VineCopula"/> selects a vine.</summary>
public sealed record VineFitOptions
{
    /// <summary>
    /// The families to choose from: by default all but <see cref="CopulaFamily.Nonparametric"/>. A family that is given
    /// alone is fitted however little the data support it.
    /// </summary>
    public IReadOnlyList<CopulaFamily> Families { get; init; } = [.. CopulaFamilies.Parametric];

    /// <summary>
    /// The columns that <see cref="VineCopula.SampleGiven"/> will be given, counted from 0. The trees are chosen so
    /// that the others can be drawn given them. None by default.
    /// </summary>
    public IReadOnlyList<int> Given { get; init; } = [];

    /// <summary>
    /// The most trees, 1 or more. Pairs of later trees are independent. By default there is no limit.
    /// </summary>
    public int MaxTrees { get; init; } = int.MaxValue;
}
