using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Commands;

internal sealed class MoveCommand : Command
{
    public MoveCommand(Terminal terminal)
        : base("move", "Move stopped partitions, with all their state, to the data folder of another process.")
    {
        var target = new Argument<string>("TARGET") { Description = "The other data folder." };
        var data = Flags.Data(terminal);
        var partitions = Flags.Partitions(terminal);
        var role = Flags.Roles(terminal);
        Add(target);
        Array.ForEach<Option>([data, partitions, role], Add);
        SetAction(parsed =>
        {
            var folder = new DataFolder(parsed.GetRequiredValue(data));
            var chosen = Flags.ParsePartitions(parsed.GetValue(partitions));
            var roles = Flags.ParseRoles(parsed.GetValue(role));
            var moving = folder
                .Addresses.Where(address => chosen.Contains(address.Partition) && roles.Contains(address.Role))
                .ToList();
            if (moving.Count == 0)
            {
                throw new BadInputException(
                    $"{parsed.GetValue(data)}: it holds none of those. It has partitions {string.Join(',', folder.Addresses.Select(address => address.Partition).Distinct())}."
                );
            }

            folder.Move(moving, parsed.GetRequiredValue(target));
            terminal.Out.WriteLine(
                $"Moved {moving.Count} databases to {parsed.GetValue(target)}. Change --partitions of both processes before you start them."
            );
        });
    }
}
