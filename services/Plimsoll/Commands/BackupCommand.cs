using System.CommandLine;
using Plimsoll.Domain.Wording;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Commands;

internal sealed class BackupCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string> target = new("TARGET") { Description = "A new or empty folder." };
    private readonly Option<string> data;

    public BackupCommand(Terminal terminal)
        : base("backup", "Copy a data folder, even while it is in use. The copy is a data folder itself.")
    {
        this.terminal = terminal;
        data = Flags.Data(terminal);
        Add(target);
        Add(data);
        SetAction(RunAsync);
    }

    private Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var folder = new DataFolder(parsed.GetRequiredValue(data));
        foreach (var partition in folder.Addresses.GroupBy(address => address.Partition))
        {
            if (partition.Count() < Enum.GetValues<Role>().Length)
            {
                terminal.Warn(
                    $"partition {partition.Key} has only some of its roles in this folder. "
                        + "Copies of the others fit this one only if all were stopped, with their queues empty."
                );
            }
        }

        folder.BackUp(parsed.GetRequiredValue(target), cancellation);
        var copied = Phrases.Count(folder.Addresses.Count, "database");
        terminal.Out.WriteLine($"Copied {copied} to {parsed.GetValue(target)}.");
        return Task.CompletedTask;
    }
}
