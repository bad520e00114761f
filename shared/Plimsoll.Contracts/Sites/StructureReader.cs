using Plimsoll.Contracts.Sites.Yaml;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Contracts.Sites;

/// <summary>Reads what an asset and a problem file have in common: variables, their dependence, and limit states.</summary>
internal static class StructureReader
{
    public const int MaxLimitStates = 50;

    public static string[] Keys { get; } = ["variables", "limit_states", "correlations", "vine"];

    /// <param name="block">The block that holds them.</param>
    /// <param name="variables">Its variables.</param>
    /// <param name="names">The names that formulas may use, by slot.</param>
    /// <param name="formulas">Its limit states.</param>
    /// <param name="responses">Its responses.</param>
    public static Structure Read(Block block, List<AssetVariable> variables, string[] names, IEnumerable<Setting> formulas, Response[] responses)
    {
        var inputs = DependenceReader.Read(block, variables);
        return new Structure(
            [.. formulas.Select(formula => ReadLimitState(formula, names)).OfType<Expression>()],
            names.Length + responses.Length,
            variables.Where(variable => variable.Distribution is null).Select(variable => (variable.Slot, variable.Constant)),
            inputs.Where(input => !input.PerStep).Select(input => input.Input),
            inputs.Where(input => input.PerStep).Select(input => input.Input),
            responses);
    }

    public static IEnumerable<Setting> Formulas(Block block) =>
        (block.Required("limit_states", "{overload: capacity - hs}")?.Entries(MaxLimitStates, "overload: capacity - hs", fewest: 1) ?? []).Select(entry => entry.Value);

    private static Expression? ReadLimitState(Setting setting, string[] names)
    {
        if (setting.Text("a formula that is 0 or less at failure, such as capacity - hs (within braces, put it in quotes)") is not { } formula)
        {
            return null;
        }

        var expression = ExpressionParser.Parse(formula, names, out var errors);
        foreach (var error in errors)
        {
            setting.Fault($"at character {error.Column}: {error.Message}");
        }

        // "hs > 12" would be 1 in the storm and 0 in a calm, and so fail in exactly the wrong weather.
        if (expression is { IsComparison: true })
        {
            setting.Fault("is a comparison. Write a margin that falls to 0 at failure: for 'hs > 12', write '12 - hs'.");
        }

        return expression;
    }
}
