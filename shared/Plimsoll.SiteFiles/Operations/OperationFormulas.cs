using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Motions;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Motions;
using Plimsoll.SiteFiles.Structures;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Operations;

/// <summary>
/// The motions and the named formulas of one operation, and the reader of formulas that may use them.
/// </summary>
internal sealed class OperationFormulas
{
    private readonly Vocabulary vocabulary;
    private readonly StructureReader reader;
    private readonly string[] seaNames;
    private readonly Dictionary<string, Motion> motions;

    public OperationFormulas(Block operation, string folder, long step, string[] seaNames)
    {
        this.seaNames = seaNames;

        // A limit is sharp, so the largest wave or motion of a step is taken at its median.
        Instruction[] stepArguments = [new(Operation.Number, step), new(Operation.Number, 0)];
        vocabulary = new Vocabulary(LoadFunctions.InSteps(stepArguments));
        motions = MotionsReader.ReadAll(operation, seaNames, vocabulary.Functions.Keys, folder);
        foreach (var (name, motion) in motions)
        {
            vocabulary.Functions[name] = motion.AsFunction(step, score: stepArguments[^1]);
        }

        reader = new StructureReader(operation, variables: [], seaNames, vocabulary);
        reader.ReadNamedFormulas();
    }

    /// <summary>The keys of an operation that are read here.</summary>
    public static string[] Keys { get; } = ["formulas", .. MotionsReader.Keys];

    /// <summary>What the motions' files hold, which the site file's text does not show.</summary>
    public string FingerprintText => string.Join(' ', motions.Values.Select(motion => motion.Fingerprint));

    /// <summary>The names that a limit may have without giving a formula.</summary>
    public string[] Names => [.. seaNames.Where(name => name.Length > 0), .. motions.Keys, .. vocabulary.Formulas.Keys];

    public Expression? Read(Setting setting) => reader.ReadFormula(setting);

    /// <summary>The motion or the formula that has a name; null if none has.</summary>
    public Expression? Named(string name) =>
        motions.ContainsKey(name)
            ? ExpressionParser.Parse($"{name}(hs, tp)", seaNames, out _, vocabulary)
            : vocabulary.Formulas.GetValueOrDefault(name);
}
