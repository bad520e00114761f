using System.CommandLine;
using Plimsoll.Hosting;

namespace Plimsoll.Commands;

internal sealed class ParkedCommand : Command
{
    public ParkedCommand(Terminal terminal)
        : base("parked", "List what a running process has parked or had refused, or have it try again.")
    {
        var process = new RunningProcess(terminal);
        var retry = new Option<bool>("--retry") { Description = "Try it all again first." };
        var json = Flags.Json();
        Array.ForEach<Option>([process.Url, retry, json], Add);
        SetAction(
            async (parsed, cancellation) =>
            {
                var path = PipelineServer.ParkedPath.TrimStart('/');
                var parked = await (
                    parsed.GetValue(retry)
                        ? process.AskAsync<List<ParkedWork>>(parsed, $"{path}/retry", new { }, cancellation)
                        : process.AskAsync<List<ParkedWork>>(parsed, path, null, cancellation)
                );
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
                        .. parked.Select(work =>
                            (string[])[work.Stage, $"{work.Partition}", work.What, $"{work.Batches}", work.Reason]
                        ),
                    ]);
                }
            }
        );
    }
}
