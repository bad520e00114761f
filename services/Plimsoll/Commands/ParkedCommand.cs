using System.CommandLine;
using Plimsoll.Hosting;

namespace Plimsoll.Commands;

internal sealed class ParkedCommand : Command
{
    private readonly Terminal terminal;
    private readonly RunningProcess process;
    private readonly Option<bool> retry = new("--retry") { Description = "Try it all again first." };
    private readonly Option<bool> json = Flags.Json();

    public ParkedCommand(Terminal terminal)
        : base("parked", "List what a running process has parked or had refused, or have it try again.")
    {
        this.terminal = terminal;
        process = new RunningProcess(terminal);
        this.AddOptions(process.Url, retry, json);
        SetAction(RunAsync);
    }

    private static string[] Describe(ParkedWork work) =>
        [work.Stage, $"{work.Partition}", work.What, $"{work.Batches}", work.Reason];

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var parked = await AskAsync(parsed, cancellation);
        if (parsed.GetValue(json))
        {
            terminal.Json(parked);
        }
        else if (parked.Count == 0)
        {
            terminal.Out.WriteLine("Nothing is parked.");
        }
        else
        {
            terminal.Table([
                ["stage", "partition", "what", "batches", "reason"],
                .. parked.Select(Describe),
            ]);
        }
    }

    private Task<List<ParkedWork>> AskAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = PipelineServer.ParkedPath.TrimStart('/');
        if (parsed.GetValue(retry))
        {
            return process.AskAsync<List<ParkedWork>>(parsed, $"{path}/retry", body: new { }, cancellation);
        }

        return process.AskAsync<List<ParkedWork>>(parsed, path, body: null, cancellation);
    }
}
