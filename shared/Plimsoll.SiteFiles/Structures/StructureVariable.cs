using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.SiteFiles.Structures;

/// <summary>One of a structure's own variables: a constant, unless it has a distribution.</summary>
/// <param name="Name">What formulas call the variable.</param>
/// <param name="Slot">Where formulas find its value.</param>
/// <param name="Line">The line that defines it.</param>
internal sealed record StructureVariable(string Name, int Slot, int Line)
{
    public double Constant { get; init; }

    public Distribution? Distribution { get; init; }

    /// <summary>Whether it is drawn anew in each step, and not once for the structure's life.</summary>
    public bool PerStep { get; init; }

    public bool IsRandom => Distribution is not null;

    /// <summary>A random variable on its own, without any dependence.</summary>
    public IndependentInput Input => new(Slot, Distribution!);
}

/// <summary>Random variables that are drawn together, either in each step or once for the structure's life.</summary>
internal sealed record VariableGroup(IRandomInput Input, bool PerStep);
