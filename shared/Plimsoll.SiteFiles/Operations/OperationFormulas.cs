using Plimsoll.Domain.Assets;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Assets;
using Plimsoll.SiteFiles.Structures;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Operations;

/// <summary>The motions and the named formulas of one operation, and the reader of formulas that may use them.</summary>
internal sealed class OperationFormulas
{
    private readonly Vocabulary vocabulary;
    private readonly StructureReader reader;
    private readonly string[] seaNames;
    private readonly Dictionary<string, Motion> motions = [];

    public OperationFormulas(Block operation, string folder, long step, string[] seaNames)
    {
        this.seaNames = seaNames;

        // A limit is sharp, so the largest wave or motion of a step is taken at its median.
        Instruction[] stepArguments = [new(Operation.Number, step), new(Operation.Number, 0)];
        vocabulary = new Vocabulary(LoadFunctions.InSteps(stepArguments));
        foreach (
            var (name, setting) in operation["motions"]?.Entries(MotionReader.MaxMotions, "heave: {rao: heave.csv}")
                ?? []
        )
        {
            VariableReader.CheckName(name, setting, [.. seaNames, .. vocabulary.Functions.Keys]);
            motions[name] = MotionReader.Read(setting, folder) ?? new Motion([0, 1], [0, 0], Body: null);
            vocabulary.Functions[name] = motions[name].Largest(stepArguments);
        }

        reader = new StructureReader(operation, variables: [], seaNames, vocabulary);
        reader.ReadNamedFormulas();
    }

    /// <summary>The keys of an operation that are read here.</summary>
    public static string[] Keys { get; } = ["formulas", "motions"];

    /// <summary>What the motions' files hold, which the site file's text does not show.</summary>
    public string FingerprintText =>
        string.Join(' ', motions.Values.SelectMany(motion => motion.Frequencies.Concat(motion.Values)));

    /// <summary>The names that a limit may have without giving a formula.</summary>
    public string[] Names => [.. seaNames.Where(name => name.Length > 0), .. motions.Keys, .. vocabulary.Formulas.Keys];

    public Expression? Read(Setting setting) => reader.ReadFormula(setting);

    /// <summary>The motion or the formula that has a name; null if none has.</summary>
    public Expression? Named(string name) =>
        motions.ContainsKey(name)
            ? ExpressionParser.Parse($"{name}(hs, tp)", seaNames, out _, vocabulary)
            : vocabulary.Formulas.GetValueOrDefault(name);
}
