using System.CommandLine;
using Plimsoll.Web.Api;

namespace Plimsoll.Commands;

internal sealed class AcknowledgeCommand : Command
{
    private readonly Terminal terminal;
    private readonly RunningProcess process;
    private readonly Argument<string> site = new("SITE") { Description = "The site's name." };
    private readonly Argument<string> alert = new("ALERT") { Description = "The name of the alert that is firing." };
    private readonly Option<string> asset = new("--asset")
    {
        Description = "Only the alert of this asset or operation; all by default.",
    };
    private readonly Option<string> comment = new("--comment") { Description = "What is being done about it." };
    private readonly Option<bool> json = Flags.Json();

    public AcknowledgeCommand(Terminal terminal)
        : base("acknowledge", "Tell a running process that an alert has been seen, which ends its reminders.")
    {
        this.terminal = terminal;
        process = new RunningProcess(terminal);
        Add(site);
        Add(alert);
        this.AddOptions(asset, comment, process.Url, json);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = $"api/v1/sites/{Uri.EscapeDataString(parsed.GetRequiredValue(site))}/acknowledgements";
        var request = new AcknowledgementRequest(
            Episode: null,
            parsed.GetRequiredValue(alert),
            parsed.GetValue(asset),
            parsed.GetValue(comment)
        );
        var answer = await process.AskAsync<AcknowledgementAnswer>(parsed, path, request, cancellation);
        if (parsed.GetValue(json))
        {
            terminal.Json(answer);
            return;
        }

        foreach (var each in answer.Acknowledged)
        {
            var subject = each.Asset ?? parsed.GetValue(site);
            terminal.Out.WriteLine($"Acknowledged {each.Alert} for {subject}. It goes on firing until it clears.");
        }
    }
}
