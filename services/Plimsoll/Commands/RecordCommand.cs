using System.CommandLine;
using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Domain.Details;
using Plimsoll.Feeds.Tables;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Web.Api;

namespace Plimsoll.Commands;

internal sealed class RecordCommand : Command
{
    private const int MaxTableBytes = 1 << 20;

    private readonly Terminal terminal;
    private readonly RunningProcess process;
    private readonly Argument<string> site = new("SITE") { Description = "The site's name." };
    private readonly Argument<string> asset = new("ASSET") { Description = "The asset's name." };
    private readonly Argument<string> component = new("COMPONENT");
    private readonly Argument<string> state = new Argument<string>("STATE").AcceptOnlyFromAmong(
        "failed",
        "working",
        "unknown"
    );
    private readonly Option<string> time = new("--time") { Description = "When it was done; now by default." };
    private readonly Option<bool> sound = new("--sound") { Description = "The asset was found as good as new." };
    private readonly Option<bool> undo = new("--undo")
    {
        Description = "Take back the record of --time, or the newest, which was made by mistake.",
    };
    private readonly Option<string> defects = new("--defects")
    {
        Description = "A table of a pipe's defects: depth, depth_cov, length and length_cov, in mm.",
    };
    private readonly Option<string[]> details = new("--detail")
    {
        Description = "A detail that was inspected. It may be repeated.",
    };
    private readonly Option<string> method = new("--method") { Description = "One of the asset's inspection_methods." };
    private readonly Option<string> found = new Option<string>("--found")
    {
        Description = "What was found at those details.",
    }.AcceptOnlyFromAmong(FindingForm.Outcomes);
    private readonly Option<double?> depth = new("--depth") { Description = "The crack's measured depth, in mm." };
    private readonly Option<double?> depthSd = new("--depth-sd") { Description = "The standard error of that depth." };
    private readonly Option<bool> repaired = new("--repaired") { Description = "Those details were then made as new." };
    private readonly Option<bool> json = Flags.Json();

    public RecordCommand(Terminal terminal)
        : base("record", "Tell a running process of a repair, an inspection, a failed component or wrong data.")
    {
        this.terminal = terminal;
        process = new RunningProcess(terminal);
        Add(process.Url);

        var repair = new Command("repair", "The asset is as good as new, and its exposure starts anew.")
        {
            site,
            asset,
            time,
            undo,
            json,
        };
        AddSending(repair, "repairs", parsed => new { Time = parsed.GetValue(time) });

        var inspection = new Command(
            "inspection",
            "Details were inspected, a pipe's defects sized, or the asset found sound."
        )
        {
            site,
            asset,
            time,
            sound,
            defects,
            details,
            method,
            found,
            depth,
            depthSd,
            repaired,
            undo,
            json,
        };
        AddSending(inspection, "inspections", InspectionBody);

        var evidence = new Command("evidence", "A component of its network has failed, works, or is unknown again.")
        {
            site,
            asset,
            component,
            state,
            json,
        };
        AddSending(evidence, "evidence", parsed => new EvidenceRequest(
            parsed.GetValue(component),
            parsed.GetValue(state)
        ));
        Add(CorrectionCommand.Retraction(terminal, process));
        Add(CorrectionCommand.Replacement(terminal, process));
    }

    // A defect that is left out would lower the risk, so any damage refuses the table.
    private static Defect[] ReadDefects(string path)
    {
        var table = NumberTable.Read(path, ["depth", "depth_cov", "length", "length_cov"], MaxTableBytes);
        if (table.Damage.Warnings(path).FirstOrDefault() is { } damage)
        {
            throw new BadInputException($"{damage} Mend it: nothing was recorded.");
        }

        return [.. table.Rows.Select(row => new Defect(row[0], row[1], row[2], row[3]))];
    }

    private object InspectionBody(ParseResult parsed)
    {
        var names = parsed.GetValue(details) is { Length: > 0 } given ? given : null;
        if (parsed.GetValue(undo))
        {
            return new UndoInspectionRequest(parsed.GetValue(time), names);
        }

        if (!double.IsFinite((parsed.GetValue(depth) ?? 0) + (parsed.GetValue(depthSd) ?? 0)))
        {
            throw new BadInputException("--depth and --depth-sd must be numbers, in mm.");
        }

        var sized = parsed.GetValue(defects) is { } path ? ReadDefects(path) : null;
        return new WorkRequest(parsed.GetValue(time), parsed.GetValue(sound), sized)
        {
            Details = names,
            Method = parsed.GetValue(method),
            Found = parsed.GetValue(found),
            Depth = parsed.GetValue(depth),
            DepthSd = parsed.GetValue(depthSd),
            Repaired = parsed.GetValue(repaired),
        };
    }

    private void AddSending(Command command, string route, Func<ParseResult, object> body)
    {
        command.SetAction(SendAsync);
        Add(command);

        async Task SendAsync(ParseResult parsed, CancellationToken cancellation)
        {
            var siteName = Uri.EscapeDataString(parsed.GetRequiredValue(site));
            var assetName = Uri.EscapeDataString(parsed.GetRequiredValue(asset));
            var isUndone = parsed.GetValue(undo);
            var path = $"api/v1/sites/{siteName}/assets/{assetName}/{route}{(isUndone ? "/retractions" : "")}";
            var answer = await process.AskAsync<JsonElement>(parsed, path, body(parsed), cancellation);
            if (parsed.GetValue(json))
            {
                terminal.Json(answer);
                return;
            }

            terminal.Out.WriteLine(
                $"{(isUndone ? "Undid" : "Recorded")} the {command.Name} of {parsed.GetValue(asset)}."
            );
        }
    }
}
