using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Assets;

/// <summary>Reads a response of an asset, whose runs come from a table or from a solver.</summary>
internal static partial class ResponseReader
{
    public const int MaxResponses = 10;
    public const int MaxInputs = 12;
    public const int MaxSolverRuns = 2000;

    private const int FewestSolverRuns = 20;
    private const int DefaultSolverRuns = 300;
    private const long DefaultTimeout = 10 * Duration.Minute;
    private const int MaxArguments = 100;
    private const int DefinitionDigitsInFileName = 8;

    private static readonly string[] SolverKeys = ["timeout", "most_runs", "keep", "version"];

    /// <param name="name">What formulas call the response.</param>
    /// <param name="setting">The response's block.</param>
    /// <param name="varying">The variables that may be its inputs.</param>
    /// <param name="folder">The site file's folder, from which paths start.</param>
    public static ResponseSource Read(string name, Setting setting, string[] varying, string folder)
    {
        var block = setting.Block(["inputs", "table", "column", "command", .. SolverKeys]);
        var items = block.Required("inputs", "[hs, tp]")?.Items(MaxInputs, fewest: 1) ?? [];
        string[] inputs = [.. items.Select(item => item.OneOf(varying)).OfType<string>().Distinct()];
        if (!block.HasEither("table", "command"))
        {
            setting.Fault(
                "must have either a table, as 'table: runs.csv', or a command, as 'command: [python3, solver.py]'."
            );
        }

        return block.Has("command") ? ReadSolver(name, inputs, block, folder) : ReadTable(name, inputs, block, folder);
    }

    // A name in braces, but not a shell's ${NAME}.
    [GeneratedRegex(@"(?<!\$)\{(\w+)\}")]
    private static partial Regex Placeholder();

    private static ResponseSource ReadTable(string name, string[] inputs, Block block, string folder)
    {
        block.Refuse(SolverKeys, "applies only to a command.");
        var column = block["column"]?.Text() ?? name;
        var path = block["table"]?.PathFrom(folder) ?? "";
        var definition = Digest.ShortHash($"{block["table"]?.Node.Canonical()} {column} {string.Join(' ', inputs)}");
        return new ResponseSource(name, inputs, path, column, definition, Solver: null);
    }

    private static ResponseSource ReadSolver(string name, string[] inputs, Block block, string folder)
    {
        block["column"]?.Fault("applies only to a table.");
        var arguments = ReadCommand(block["command"]!, inputs);
        var version = block["version"]?.Text();
        var definition = Digest.ShortHash($"{string.Join('\n', arguments)}\n{string.Join(' ', inputs)}\n{version}");
        var solver = new SolverCommand(
            arguments,
            Folder: Path.GetFullPath(Path.Combine(folder, ".")),
            Timeout: block["timeout"]?.Seconds(1, 7 * Duration.Day) ?? DefaultTimeout,
            MostRuns: block["most_runs"]?.WholeNumber(FewestSolverRuns, MaxSolverRuns) ?? DefaultSolverRuns
        );

        // The file's name holds the definition, so that another solver never takes these results for its own.
        var fileName = $"{name}-{definition[..DefinitionDigitsInFileName]}.runs.csv";
        var path = Path.Combine(block["keep"]?.PathFrom(folder) ?? folder, fileName);
        return new ResponseSource(name, inputs, path, Column: name, definition, solver);
    }

    private static string[] ReadCommand(Setting command, string[] inputs)
    {
        if (command.Node is Scalar)
        {
            command.Fault(
                "must be a list of the program and each argument, as [python3, solver.py, \"{hs}\"]. "
                    + "No shell splits it."
            );
            return [];
        }

        return [.. command.Items(MaxArguments, fewest: 1).Select(item => ReadArgument(item, inputs))];
    }

    private static string ReadArgument(Setting setting, string[] inputs)
    {
        var text = setting.Text("text; put quotes around an argument with braces") ?? "";
        var placeholders = Placeholder().Matches(text).Select(match => match.Groups[1].Value);
        foreach (var unknown in placeholders.Except(inputs))
        {
            setting.Fault($"has {{{unknown}}}, which is not one of the inputs. {Spelling.Suggest(unknown, inputs)}");
        }

        return text;
    }
}
