using System.CommandLine;
using System.CommandLine.Help;
using System.Data.Common;
using Plimsoll.Common;
using Plimsoll.Hosting;

namespace Plimsoll.Commands;

/// <summary>The commands, and their exit codes: 0 done, 2 bad input or usage, 1 anything else.</summary>
internal static class CommandLine
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        var parsed = Parse(args, terminal);
        if (parsed.Errors.Count > 0 || parsed.Action is HelpAction)
        {
            // Help prints defaults, so it is made from commands that take none from the environment.
            parsed = Parse(args, terminal with { ShowsHelp = true });
        }

        var output = new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        try
        {
            if (parsed.Errors.Count > 0)
            {
                await parsed.InvokeAsync(
                    new InvocationConfiguration { Output = terminal.Error, Error = terminal.Error },
                    cancellation
                );
                return BadInput;
            }

            return await parsed.InvokeAsync(output, cancellation);
        }
        catch (BadInputException error)
        {
            foreach (var line in error.Message.Split('\n'))
            {
                terminal.Error.WriteLine($"error: {line}");
            }

            return BadInput;
        }
        catch (Exception error)
        {
            terminal.Error.WriteLine(Describe(error));
            return Failed;
        }
    }

    private static string Describe(Exception error) =>
        error switch
        {
            OperationCanceledException => "Stopped before the end.",
            DbException => $"error: the data folder cannot be used: {error.Message} "
                + "Nothing that was stored is lost; mend the cause and start again.",
            IOException or UnauthorizedAccessException or PipelineException => $"error: {error.Message}",
            _ => $"error: this is a bug in Plimsoll; please report it.\n{error}",
        };

    private static ParseResult Parse(string[] args, Terminal terminal) =>
        new RootCommand("Plimsoll: a streaming risk monitor for offshore structures.")
        {
            new DemoCommand(terminal),
            new SampleCommand(terminal),
            new InitCommand(terminal),
            new CheckCommand(terminal),
            new RunCommand(terminal),
            new ReplayCommand(terminal),
            new BacktestCommand(terminal),
            new AssessCommand(terminal),
            new WorkabilityCommand(terminal),
            new ViewCommand(terminal),
            new TraceCommand(terminal),
            new InspectCommand(terminal),
            new FitCommand(terminal),
            new ContourCommand(terminal),
            new ReliabilityCommand(terminal),
            new SensitivityCommand(terminal),
            new OptimizeCommand(terminal),
            new ExtremesCommand(terminal),
            new GaidaiCommand(terminal),
            new SuggestCommand(terminal),
            new RecordCommand(terminal),
            new AcknowledgeCommand(terminal),
            new HooksCommand(terminal),
            new ParkedCommand(terminal),
            new BackupCommand(terminal),
            new MoveCommand(terminal),
            PrintCommand.Schema(terminal),
            PrintCommand.Completion(terminal),
        }.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
}
