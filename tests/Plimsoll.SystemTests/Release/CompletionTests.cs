using System.Diagnostics;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Release;

public class CompletionTests
{
    [Theory]
    [InlineData("bash", "plimsoll rep", "replay")]
    [InlineData("bash", "plimsoll replay site.yaml --no", "--notify")]
    [InlineData("bash", "plimsoll reliability p.yaml --method su", "subset")]
    [InlineData("bash", "plimsoll replay ", "")]
    [InlineData("zsh", "plimsoll record ev", "evidence")]
    [InlineData("fish", "plimsoll trace --fig", "--figure")]
    public async Task A_shell_completes_commands_flags_and_choices_and_leaves_files_to_itself(
        string shell,
        string line,
        string expected
    )
    {
        using var scratch = new Scratch();
        var script = scratch.Write("script", (await Cli.RunAsync("completion", shell)).Succeeded().Out);
        var program = Cli.Launcher(scratch);

        var test = Completing(shell, script, line);
        using var process = new ChildProcess(
            new ProcessStartInfo(TestData.Program(shell), ["-c", test])
            {
                WorkingDirectory = scratch[""],
                Environment =
                {
                    ["PATH"] = $"{Path.GetDirectoryName(program)}:{Environment.GetEnvironmentVariable("PATH")}",
                    ["HOME"] = scratch[""],
                },
            }
        );

        Assert.Equal(expected, (await process.ExitAsync()).Succeeded().Out.Trim());
    }

    // Bash and zsh complete only at a terminal, so they are told what their line editors would tell the function.
    private static string Completing(string shell, string script, string line)
    {
        var words = line.Split(' ');
        var quoted = string.Join(' ', words.Select(word => $"'{word}'"));
        return shell switch
        {
            "bash" => $$"""
                source {{script}}
                COMP_LINE='{{line}}' COMP_POINT={{line.Length}} COMP_WORDS=({{quoted}}) COMP_CWORD={{words.Length - 1}}
                _plimsoll plimsoll
                echo ${COMPREPLY[@]}
                """,
            "zsh" => $$"""
                compdef() { }
                compadd() { print ${(P)2} }
                source {{script}}
                words=({{line}}) CURRENT=3 PREFIX=ev
                _plimsoll
                """,
            _ => $"source {script}; complete -C '{line}'",
        };
    }
}
