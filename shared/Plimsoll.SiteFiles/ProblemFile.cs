using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Feeds.Text;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles;

/// <summary>One reliability problem, from YAML or JSON.</summary>
/// <param name="Structure">Its limit states and variables.</param>
/// <param name="Names">The variable that each of its scores stands for.</param>
/// <param name="IsIndependent">Whether those variables are independent.</param>
internal sealed record ProblemFile(Structure Structure, string[] Names, bool IsIndependent)
{
    // Collections of benchmark problems keep each one's known answers beside it.
    private static readonly string[] Annotations =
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

    /// <summary>The name of the variable in each slot.</summary>
    public string[] AllNames { get; private init; } = [];

    public Vocabulary Vocabulary { get; private init; } = new([]);

    /// <exception cref="BadInputException">It has faults; the message lists them all.</exception>
    public static ProblemFile Read(string path) => Parse(path, TextFile.Read(path, SiteFile.MaxBytes).Text);

    /// <exception cref="BadInputException">It has faults; the message lists them all.</exception>
    public static ProblemFile Parse(string name, string text)
    {
        var faults = new Faults(name);

        // JSON may be indented with tabs, which YAML forbids.
        var problem = YamlTree.Parse(text.TrimStart().StartsWith('{') ? text.Replace('\t', ' ') : text, faults)
            is { } root
            ? From(new Setting(root, "", root.Line, faults))
            : null;
        return faults.Count == 0 ? problem! : throw new BadInputException(string.Join('\n', faults.Errors));
    }

    public ReliabilityProblem NewProblem() => Structure.InOneStep(Structure.NewBatch());

    private static ProblemFile From(Setting root)
    {
        var block = root.Block([.. StructureReader.Keys, "limit_state", "formulas", .. Annotations]);
        var variables = VariableReader.ReadAll(
            block.Required("variables", "{r: {distribution: normal, mean: 4, sd: 1}}"),
            []
        );
        IEnumerable<Setting> formulas = block["limit_states"] is not null ? StructureReader.Formulas(block) : [];
        formulas = (block["limit_states"] is null ? block.Required("limit_state", "r - 2") : block["limit_state"])
            is { } single
            ? formulas.Append(single)
            : formulas;
        var names = variables.Select(variable => variable.Name).ToArray();
        var vocabulary = new Vocabulary(LoadFunctions.Plain());
        var structure = new StructureReader(block, variables, names, vocabulary).Read(formulas, []);
        IRandomInput[] inputs = [.. structure.Lasting, .. structure.PerStep];
        return new ProblemFile(
            structure,
            [.. inputs.SelectMany(input => input.Slots).Select(slot => variables[slot].Name)],
            Array.TrueForAll(inputs, input => input is IndependentInput)
        )
        {
            AllNames = names,
            Vocabulary = vocabulary,
        };
    }
}
