namespace Plimsoll.Reliability.Networks;

/// <summary>
/// A node of a failure network. It fails by any of its causes: a load, chance, or the failure of its parents.
/// </summary>
internal sealed record Component(string Name)
{
    public Resistance[] Resistances { get; init; } = [];

    /// <summary>
    /// Whether it fails only if every load defeats it. This is Fu's (2020) rule, under which a further load lowers the
    /// risk.
    /// </summary>
    public bool NeedsEveryLoad { get; init; }

    /// <summary>The probability that it has failed whatever the weather.</summary>
    public double Chance { get; init; }

    /// <summary>The indices of its parents in the network, all before its own.</summary>
    public int[] Parents { get; init; } = [];

    /// <summary>
    /// For each parent, the probability that its failure alone brings this component down; empty if there is a table.
    /// </summary>
    public double[] Links { get; init; } = [];

    /// <summary>
    /// The probability of failure for each state of the parents. Bit i of a state is set if parent i has failed.
    /// </summary>
    public double[]? Table { get; init; }

    /// <summary>Whether no parent's failure ever makes this component's failure less likely.</summary>
    public bool IsCoherent =>
        Table is null || Enumerable.Range(0, Parents.Length).All(parent => NeverHelps(Table, parent));

    private static bool NeverHelps(double[] table, int parent) =>
        Enumerable.Range(0, table.Length).All(state => table[state | (1 << parent)] >= table[state]);
}
