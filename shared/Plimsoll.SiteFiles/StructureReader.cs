using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Networks;
using Plimsoll.Reliability.Structures;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles;

/// <summary>Reads what an asset and a problem file have in common: variables, their dependence, named formulas, and limit states.</summary>
internal sealed class StructureReader
{
    public const int MaxLimitStates = 50,
        MaxFormulas = 100;

    private readonly Block block;
    private readonly List<AssetVariable> variables;
    private readonly string[] names;
    private readonly Vocabulary vocabulary;

    /// <param name="block">The block that holds them.</param>
    /// <param name="variables">Its variables.</param>
    /// <param name="names">The names that formulas may use, by slot.</param>
    /// <param name="vocabulary">The functions that they may call. The block's named formulas are added to it, each seeing those before it.</param>
    public StructureReader(Block block, List<AssetVariable> variables, string[] names, Vocabulary vocabulary)
    {
        this.block = block;
        this.variables = variables;
        this.names = names;
        this.vocabulary = vocabulary;
        foreach (var (name, setting) in block["formulas"]?.Entries(MaxFormulas, "wave: 1.86*hs") ?? [])
        {
            VariableReader.CheckName(name, setting, names);
            vocabulary.Formulas[name] = Formula(setting) ?? new Expression([new Instruction(Operation.Number)]);
        }
    }

    public static string[] Keys { get; } = ["variables", "limit_states", "correlations", "vine"];

    public static IEnumerable<Setting> Formulas(Block block) =>
        (
            block
                .Required("limit_states", "{overload: capacity - hs}")
                ?.Entries(MaxLimitStates, "overload: capacity - hs", fewest: 1)
            ?? []
        ).Select(entry => entry.Value);

    /// <param name="formulas">Its limit states.</param>
    /// <param name="responses">Its responses.</param>
    /// <param name="network">Its network, whose limit states follow the others.</param>
    /// <param name="capacitySlot">The slot of the network's first capacity.</param>
    public Structure Read(
        IEnumerable<Setting> formulas,
        Response[] responses,
        FailureNetwork? network = null,
        int capacitySlot = 0
    )
    {
        var inputs = DependenceReader.Read(block, variables);
        return new Structure(
            [.. formulas.Select(ReadLimitState).OfType<Expression>(), .. network?.LimitStates(capacitySlot) ?? []],
            names.Length + responses.Length,
            variables
                .Where(variable => variable.Distribution is null)
                .Select(variable => (variable.Slot, variable.Constant)),
            inputs.Where(input => !input.PerStep).Select(input => input.Input),
            inputs.Where(input => input.PerStep).Select(input => input.Input),
            responses,
            network?.Loads.SelectMany(load => load.Slots)
        );
    }

    public Expression? Formula(Setting setting) => Formula(setting, "a formula");

    private Expression? Formula(Setting setting, string expected)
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

    private Expression? ReadLimitState(Setting setting)
    {
        var expression = Formula(setting, "a formula that is 0 or less at failure, such as capacity - hs");

        // "hs > 12" would be 1 in the storm and 0 in a calm, and so fail in exactly the wrong weather.
        if (expression is { IsComparison: true })
        {
            setting.Fault(
                "is a comparison. Write a margin that falls to 0 at failure: for 'hs > 12', write '12 - hs'."
            );
        }

        return expression;
    }
}
