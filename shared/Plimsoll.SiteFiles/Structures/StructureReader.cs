using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Networks;
using Plimsoll.Reliability.Structures;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Structures;

/// <summary>
/// Reads what an asset and a problem file have in common: named formulas, limit states, and the dependence of
/// variables.
/// </summary>
/// <param name="block">The asset or the problem.</param>
/// <param name="variables">The structure's own variables.</param>
/// <param name="names">The names that formulas may use, by slot.</param>
/// <param name="vocabulary">The functions and the named formulas that formulas may use.</param>
internal sealed class StructureReader(
    Block block,
    List<StructureVariable> variables,
    string[] names,
    Vocabulary vocabulary
)
{
    public const int MaxLimitStates = 50;
    public const int MaxFormulas = 100;

    /// <summary>An asset's fingerprint depends on these keys and on their order.</summary>
    public static string[] Keys { get; } = ["variables", "limit_states", "correlations", "vine"];

    /// <summary>The names and formulas under 'limit_states', which is required, as yet unread.</summary>
    public static IReadOnlyList<(string Name, Setting Formula)> LimitStates(Block block)
    {
        var setting = block.Required("limit_states", "{overload: capacity - hs}");
        return setting?.Entries(MaxLimitStates, "overload: capacity - hs", fewest: 1) ?? [];
    }

    /// <summary>Adds the named formulas to the vocabulary. Each can use those before it.</summary>
    public void ReadNamedFormulas()
    {
        foreach (var (name, setting) in block["formulas"]?.Entries(MaxFormulas, "wave: 1.86*hs") ?? [])
        {
            VariableReader.CheckName(name, setting, names);

            // A stand-in for a faulty formula spares each formula that uses it a fault too.
            vocabulary.Formulas[name] = ReadFormula(setting) ?? new Expression([new Instruction(Operation.Number)]);
        }
    }

    /// <param name="limitStates">The formula of each limit state.</param>
    /// <param name="responses">The responses that the formulas may use.</param>
    /// <param name="network">A failure network, whose limit states follow the others.</param>
    /// <param name="capacitySlot">The slot of the network's first capacity.</param>
    public Structure Assemble(
        IEnumerable<Expression> limitStates,
        Response[] responses,
        FailureNetwork? network = null,
        int capacitySlot = 0
    )
    {
        var groups = ReadDependence();
        var constants = variables.Where(variable => !variable.IsRandom);

        // Each response has an unnamed slot for its scatter, and the step's further draws follow those.
        var slotCount = names.Length + responses.Length + variables.Count(variable => variable.Slot >= names.Length);
        return new Structure(
            [.. limitStates, .. network?.LimitStates(capacitySlot) ?? []],
            slotCount,
            constants.Select(variable => (variable.Slot, variable.Constant)),
            groups.Where(group => !group.PerStep).Select(group => group.Input),
            groups.Where(group => group.PerStep).Select(group => group.Input),
            responses,
            network?.Loads.SelectMany(load => load.Slots)
        );
    }

    public Expression? ReadFormula(Setting setting) => ReadFormula(setting, "a formula");

    public Expression? ReadLimitState(Setting setting)
    {
        var expression = ReadFormula(setting, "a formula that is 0 or less at failure, such as capacity - hs");

        // "hs > 12" would be 1 in the storm and 0 in a calm, and so fail in exactly the wrong weather.
        if (expression is { IsComparison: true })
        {
            setting.Fault(
                "is a comparison. Write a margin that falls to 0 at failure: for 'hs > 12', write '12 - hs'."
            );
        }

        return expression;
    }

    // The variables of a vine are one group, correlated variables are another, and each of the rest is its own.
    private List<VariableGroup> ReadDependence()
    {
        var ungrouped = variables.FindAll(variable => variable.IsRandom);
        var groups = new List<VariableGroup>();
        if (block["vine"] is { } vine && VineReader.Take(vine, ungrouped) is { } vineGroup)
        {
            groups.Add(vineGroup);
        }

        if (block["correlations"] is { } correlations)
        {
            groups.AddRange(CorrelationReader.Take(correlations, ungrouped));
        }

        groups.AddRange(ungrouped.Select(variable => new VariableGroup(variable.Input, variable.PerStep)));
        return groups;
    }

    private Expression? ReadFormula(Setting setting, string expected)
    {
        if (setting.Text($"{expected} (within braces, put it in quotes)") is not { } formula)
        {
            return null;
        }

        var expression = ExpressionParser.Parse(formula, names, out var errors, vocabulary);
        foreach (var error in errors)
        {
            setting.Fault($"at character {error.Column}: {error.Message}");
        }

        return expression;
    }
}
