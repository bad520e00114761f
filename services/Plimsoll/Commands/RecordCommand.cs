using System.CommandLine;
using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Feeds.Tables;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Web.Api;

namespace Plimsoll.Commands;

internal sealed class RecordCommand : Command
{
    public RecordCommand(Terminal terminal)
        : base("record", "Tell a running process of a repair, an inspection, or a component out of service.")
    {
        var process = new RunningProcess(terminal);
        var json = Flags.Json();
        var site = new Argument<string>("SITE") { Description = "The site's name." };
        var asset = new Argument<string>("ASSET") { Description = "The asset's name." };
        var component = new Argument<string>("COMPONENT");
        var state = new Argument<string>("STATE").AcceptOnlyFromAmong("failed", "working", "unknown");
        var time = new Option<string>("--time") { Description = "When it was done; now by default." };
        var sound = new Option<bool>("--sound") { Description = "The asset was found as good as new." };
        var defects = new Option<string>("--defects")
        {
            Description = "A table of a pipe's defects: depth, depth_cov, length and length_cov, in mm.",
        };
        void Sends(Command command, string route, Func<ParseResult, object> body)
        {
            command.SetAction(
                async (parsed, cancellation) =>
                {
                    var path =
                        $"api/v1/sites/{Uri.EscapeDataString(parsed.GetRequiredValue(site))}/assets/{Uri.EscapeDataString(parsed.GetRequiredValue(asset))}/{route}";
                    var answer = await process.AskAsync<JsonElement>(parsed, path, body(parsed), cancellation);
                    if (parsed.GetValue(json))
                    {
                        terminal.Json(answer);
                    }
                    else
                    {
                        terminal.Out.WriteLine($"Recorded the {command.Name} of {parsed.GetValue(asset)}.");
                    }
                }
            );
            Add(command);
        }

        Add(process.Url);
        Sends(
            new Command("repair", "The asset is as good as new, and its exposure starts anew.")
            {
                site,
                asset,
                time,
                json,
            },
            "repairs",
            parsed => new WorkRequest(parsed.GetValue(time))
        );
        Sends(
            new Command("inspection", "The asset was found sound, or a pipe's defects were sized.")
            {
                site,
                asset,
                time,
                sound,
                defects,
                json,
            },
            "inspections",
            parsed => new WorkRequest(
                parsed.GetValue(time),
                parsed.GetValue(sound),
                parsed.GetValue(defects) is { } path ? Defects(path) : null
            )
        );
        Sends(
            new Command("evidence", "A component of its network has failed, works, or is unknown again.")
            {
                site,
                asset,
                component,
                state,
                json,
            },
            "evidence",
            parsed => new EvidenceRequest(parsed.GetValue(component), parsed.GetValue(state))
        );
    }

    // A defect that is left out would lower the risk, so any damage refuses the table.
    private static Defect[] Defects(string path) =>
        NumberTable.Read(path, ["depth", "depth_cov", "length", "length_cov"], 1 << 20) is var table
        && table.Damage.Warnings(path).FirstOrDefault() is { } damage
            ? throw new BadInputException($"{damage} Mend it: nothing was recorded.")
            : [.. table.Rows.Select(row => new Defect(row[0], row[1], row[2], row[3]))];
}
