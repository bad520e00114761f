using System.CommandLine;
using Plimsoll.Web.Pages;

namespace Plimsoll.Commands;

/// <summary>A command that prints one of some built-in texts.</summary>
internal sealed class PrintCommand : Command
{
    public const string SiteSchema = "site.schema.json";

    private PrintCommand(
        Terminal terminal,
        string name,
        string description,
        Argument<string> which,
        Func<string, string> text
    )
        : base(name, description)
    {
        Add(which);
        SetAction(parsed => terminal.Out.Write(text(parsed.GetRequiredValue(which))));
    }

    public static PrintCommand Schema(Terminal terminal) =>
        new(
            terminal,
            "schema",
            "Print the JSON Schema of the site file, or the OpenAPI document of the API.",
            new Argument<string>("WHICH") { DefaultValueFactory = _ => "site" }.AcceptOnlyFromAmong("site", "openapi"),
            which => which == "site" ? Embedded.ReadText(SiteSchema) : PageAssets.Text("openapi.json")
        );

    public static PrintCommand Completion(Terminal terminal) =>
        new(
            terminal,
            "completion",
            "Print a script that makes a shell complete commands and flags.",
            new Argument<string>("SHELL").AcceptOnlyFromAmong("bash", "zsh", "fish"),
            shell => Embedded.ReadText($"completion.{shell}")
        );
}
