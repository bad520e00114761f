using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Domain.Wording;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Commands;

internal sealed class MoveCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string> target = new("TARGET") { Description = "The other data folder." };
    private readonly Option<string> data;
    private readonly Option<string> partitions;
    private readonly Option<string> roles;

    public MoveCommand(Terminal terminal)
        : base("move", "Move stopped partitions, with all their state, to the data folder of another process.")
    {
        this.terminal = terminal;
        data = Flags.Data(terminal);
        partitions = Flags.Partitions(terminal);
        roles = Flags.Roles(terminal);
        Add(target);
        this.AddOptions(data, partitions, roles);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var folder = new DataFolder(parsed.GetRequiredValue(data));
        var chosenPartitions = Flags.ParsePartitions(parsed.GetValue(partitions));
        var chosenRoles = Flags.ParseRoles(parsed.GetValue(roles));
        var moving = folder
            .Addresses.Where(address =>
                chosenPartitions.Contains(address.Partition) && chosenRoles.Contains(address.Role)
            )
            .ToList();
        if (moving.Count == 0)
        {
            var held = folder.Addresses.Select(address => address.Partition).Distinct().ToList();
            var noun = held.Count == 1 ? "partition" : "partitions";
            throw new BadInputException(
                $"{parsed.GetValue(data)}: it holds none of those. It has {noun} {string.Join(',', held)}."
            );
        }

        folder.Move(moving, parsed.GetRequiredValue(target));
        terminal.Out.WriteLine(
            $"Moved {Phrases.Count(moving.Count, "database")} to {parsed.GetValue(target)}. "
                + "Change --partitions of both processes before you start them."
        );
    }
}
