using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles;

/// <summary>Reads the responses of an asset.</summary>
internal static partial class ResponseReader
{
    public const int MaxResponses = 10;
    public const int MaxInputs = 12;
    public const int MaxSolverRuns = 2000;

    /// <param name="name">The response's name.</param>
    /// <param name="setting">Its block.</param>
    /// <param name="varying">The variables that may be its inputs.</param>
    /// <param name="folder">The site file's folder, from which paths start.</param>
    public static ResponseSource Read(string name, Setting setting, string[] varying, string folder)
    {
        var block = setting.Block("inputs", "table", "column", "command", "timeout", "most_runs", "keep", "version");
        string[] inputs =
        [
            .. (block.Required("inputs", "[hs, tp]")?.Items(MaxInputs, fewest: 1) ?? [])
                .Select(item => item.OneOf(varying))
                .OfType<string>()
                .Distinct(),
        ];
        if (block["table"] is null == block["command"] is null)
        {
            setting.Fault(
                "must have either a table, as 'table: runs.csv', or a command, as 'command: [python3, solver.py]'."
            );
        }

        foreach (
            var key in block["command"] is null ? (string[])["timeout", "most_runs", "keep", "version"] : ["column"]
        )
        {
            block[key]?.Fault($"applies only to a {(key == "column" ? "table" : "command")}.");
        }

        string? PathOf(Setting? path) =>
            path?.Matching(text => !text.Contains('\0'), "a path") is { } text ? Path.Combine(folder, text) : null;
        if (block["command"] is not { } command)
        {
            var column = block["column"]?.Text() ?? name;
            return new ResponseSource(
                name,
                inputs,
                PathOf(block["table"]) ?? "",
                column,
                Digest.Of($"{block["table"]?.Node.Canonical()} {column} {string.Join(' ', inputs)}"),
                null
            );
        }

        var arguments = ReadCommand(command, inputs);
        var definition = Digest.Of(
            $"{string.Join('\n', arguments)}\n{string.Join(' ', inputs)}\n{block["version"]?.Text()}"
        );
        var solver = new SolverCommand(
            arguments,
            Path.GetFullPath(Path.Combine(folder, ".")),
            block["timeout"]?.Length(1, 7 * Duration.Day) ?? 10 * Duration.Minute,
            (int?)
                block["most_runs"]
                    ?.Number(
                        count => count is >= 20 and <= MaxSolverRuns && double.IsInteger(count),
                        $"a whole number from 20 to {MaxSolverRuns}"
                    )
                ?? 300
        );

        // The file's name holds the definition, so that another solver never takes these results for its own.
        return new ResponseSource(
            name,
            inputs,
            Path.Combine(PathOf(block["keep"]) ?? folder, $"{name}-{definition[..8]}.runs.csv"),
            name,
            definition,
            solver
        );
    }

    [GeneratedRegex(@"(?<!\$)\{(\w+)\}")]
    private static partial Regex Placeholder();

    private static string[] ReadCommand(Setting command, string[] inputs)
    {
        if (command.Node is Scalar)
        {
            command.Fault(
                "must be a list of the program and each argument, as [python3, solver.py, \"{hs}\"]. No shell splits it."
            );
            return [];
        }

        return
        [
            .. command
                .Items(100, fewest: 1)
                .Select(item =>
                {
                    var text = item.Text("text; put quotes around an argument with braces") ?? "";
                    foreach (
                        var unknown in Placeholder().Matches(text).Select(match => match.Groups[1].Value).Except(inputs)
                    )
                    {
                        item.Fault(
                            $"has {{{unknown}}}, which is not one of the inputs. {Spelling.Suggest(unknown, inputs)}"
                        );
                    }

                    return text;
                }),
        ];
    }
}
