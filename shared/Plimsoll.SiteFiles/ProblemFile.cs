using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Feeds.Text;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.SiteFiles.Structures;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles;

/// <summary>One reliability problem, from YAML or JSON.</summary>
/// <param name="Structure">The limit states and variables.</param>
/// <param name="Names">The variable that each of the problem's normal scores stands for.</param>
/// <param name="IsIndependent">Whether those variables are independent.</param>
internal sealed record ProblemFile(Structure Structure, string[] Names, bool IsIndependent)
{
    // Collections of benchmark problems keep each one's known answers beside it.
    private static readonly string[] IgnoredKeys =
    [
        "name",
        "description",
        "pf",
        "pf_method",
        "published_pf",
        "simulated_pf",
        "simulated_pf_standard_error",
        "openturns",
    ];

    /// <summary>The name of the variable in each slot, constants included.</summary>
    public string[] AllNames { get; private init; } = [];

    public Vocabulary Vocabulary { get; private init; } = new([]);

    /// <exception cref="BadInputException">The file has faults; the message lists them all.</exception>
    public static ProblemFile Read(string path) => Parse(path, TextFile.Read(path, SiteFile.MaxBytes).Text);

    /// <exception cref="BadInputException">The text has faults; the message lists them all.</exception>
    public static ProblemFile Parse(string name, string text)
    {
        // JSON may be indented with tabs, which YAML forbids.
        var isJson = text.TrimStart().StartsWith('{');
        var faults = new Faults(name);
        var document = YamlTree.Parse(isJson ? text.Replace('\t', ' ') : text, faults);
        var problem = document is null ? null : ReadProblem(Setting.Root(document, faults));
        faults.ThrowIfAny();
        return problem!;
    }

    public ReliabilityProblem NewProblem() => Structure.InOneStep(Structure.NewBatch());

    private static ProblemFile ReadProblem(Setting root)
    {
        var block = Repetition
            .Expand(root)
            .Block([.. StructureReader.Keys, Repetition.Key, "limit_state", "formulas", .. IgnoredKeys]);
        var declared = block.Required("variables", "{r: {distribution: normal, mean: 4, sd: 1}}");
        var variables = VariableReader.ReadAll(declared, takenNames: []);
        var limitStates = LimitStates(block);

        string[] names = [.. variables.Select(variable => variable.Name)];
        var vocabulary = new Vocabulary(LoadFunctions.Plain());
        var reader = new StructureReader(block, variables, names, vocabulary);
        reader.ReadNamedFormulas();
        var structure = reader.Assemble(
            [.. limitStates.Select(reader.ReadLimitState).OfType<Expression>()],
            responses: []
        );

        IRandomInput[] inputs = [.. structure.Lasting, .. structure.PerStep];
        string[] randomNames = [.. inputs.SelectMany(input => input.Slots).Select(slot => names[slot])];
        var isIndependent = inputs.All(input => input is IndependentInput);
        return new ProblemFile(structure, randomNames, isIndependent) { AllNames = names, Vocabulary = vocabulary };
    }

    // A problem has named limit states, a single one, or both.
    private static List<Setting> LimitStates(Block block)
    {
        var hasNamed = block.Has("limit_states");
        var formulas = hasNamed ? StructureReader.LimitStates(block).Select(entry => entry.Formula).ToList() : [];
        var single = hasNamed ? block["limit_state"] : block.Required("limit_state", "r - 2");
        if (single is not null)
        {
            formulas.Add(single);
        }

        return formulas;
    }
}
