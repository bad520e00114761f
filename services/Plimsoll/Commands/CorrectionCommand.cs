using System.CommandLine;
using System.Text;
using System.Text.Json;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds;
using Plimsoll.Web.Api;

namespace Plimsoll.Commands;

/// <summary>'record retraction' and 'record replacement', which differ only in the file of true values.</summary>
internal sealed class CorrectionCommand : Command
{
    // A table grows when it is quoted as JSON, and must still fit into a request.
    private const int MaxTableBytes = CorrectionCommands.MaxBytes / 2;

    private readonly Terminal terminal;
    private readonly RunningProcess process;
    private readonly Argument<string> site = new("SITE") { Description = "The site's name." };
    private readonly Argument<string>? file;
    private readonly Option<string> from = new("--from") { Description = "The time of the first wrong observation." };
    private readonly Option<string> to = new("--to") { Description = "The time of the last wrong observation." };
    private readonly Option<string> variables = new("--vars") { Description = "Only these variables, such as hs,tp." };
    private readonly Option<string> feed = new("--feed") { Description = "The feed's name, if the site has several." };
    private readonly Option<bool> json = Flags.Json();

    private CorrectionCommand(string name, string description, Terminal terminal, RunningProcess process, bool hasFile)
        : base(name, description)
    {
        this.terminal = terminal;
        this.process = process;
        Add(site);
        if (hasFile)
        {
            file = new Argument<string>("FILE") { Description = "The true values, as the feed would have sent them." };
            Add(file);
        }

        from.Required = !hasFile;
        to.Required = !hasFile;
        this.AddOptions(from, to, variables, feed, json);
        SetAction(SendAsync);
    }

    public static CorrectionCommand Retraction(Terminal terminal, RunningProcess process) =>
        new(
            "retraction",
            "The observations of a span were wrong, and count no longer.",
            terminal,
            process,
            hasFile: false
        );

    public static CorrectionCommand Replacement(Terminal terminal, RunningProcess process) =>
        new(
            "replacement",
            "The observations of a span were wrong, and these are true.",
            terminal,
            process,
            hasFile: true
        );

    private static JsonElement ReadTable(string path)
    {
        var bytes = FileBytes.Read(path, MaxTableBytes);
        var text = Encoding.UTF8.GetString(bytes);
        FileBytes.Release(bytes);
        return JsonSerializer.SerializeToElement(text);
    }

    private async Task SendAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var request = new CorrectionRequest(
            parsed.GetValue(from),
            parsed.GetValue(to),
            parsed.GetValue(variables)?.Split(',', StringSplitOptions.TrimEntries),
            parsed.GetValue(feed),
            file is null ? null : ReadTable(parsed.GetRequiredValue(file))
        );
        var path = $"api/v1/sites/{Uri.EscapeDataString(parsed.GetRequiredValue(site))}/corrections";
        var answer = await process.AskAsync<CorrectionAnswer>(parsed, path, request, cancellation);
        if (answer.Steps == 0)
        {
            terminal.Warn("the site has no stored row in that span. Check the dates.");
        }

        if (parsed.GetValue(json))
        {
            terminal.Json(answer);
            return;
        }

        terminal.Out.WriteLine(
            $"Recorded the {Name} of {string.Join(", ", answer.Variables)} from {answer.From} to {answer.To}, "
                + $"which covers {Phrases.Count(answer.Steps, "stored step")}."
        );
    }
}
