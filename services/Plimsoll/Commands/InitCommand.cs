using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Ingest.Sources;

namespace Plimsoll.Commands;

internal sealed class InitCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string> path = new("SITE")
    {
        Description = "The file to write.",
        DefaultValueFactory = _ => "site.yaml",
    };
    private readonly Option<string> station = new("--ndbc")
    {
        Description = "The NDBC station to follow.",
        HelpName = "ID",
        DefaultValueFactory = _ => "46035",
    };
    private readonly Option<bool> json = Flags.Json();

    public InitCommand(Terminal terminal)
        : base(
            "init",
            "Write a commented site file to start from, and beside it the schema by which editors complete it."
        )
    {
        this.terminal = terminal;
        Add(path);
        this.AddOptions(station, json);
        SetAction(Run);
    }

    private static void Write(string file, string stationId)
    {
        if (!NdbcPaths.IsStationId(stationId))
        {
            throw new BadInputException(
                $"--ndbc is '{TextFile.Excerpt(stationId)}', "
                    + "but must be a station id of letters and digits, such as 46035 or TPLM2."
            );
        }

        if (Path.Exists(file) || file.Length == 0)
        {
            throw new BadInputException(
                $"{file}: it exists already, and is left as it is. Name another file, as in 'init other.yaml'."
            );
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(file))!;
        Directory.CreateDirectory(folder);
        var schema = Path.Combine(folder, PrintCommand.SiteSchema);
        if (!Path.Exists(schema))
        {
            File.WriteAllText(schema, Embedded.ReadText(PrintCommand.SiteSchema));
        }

        var template = Embedded.ReadText("site-template.yaml");
        File.WriteAllText(file, template.Replace("STATION", stationId, StringComparison.Ordinal));
    }

    private void Run(ParseResult parsed)
    {
        var file = parsed.GetRequiredValue(path);
        Write(file, parsed.GetRequiredValue(station));
        if (parsed.GetValue(json))
        {
            terminal.Json(new { File = file });
            return;
        }

        terminal.Out.WriteLine(
            $"Wrote {file}. Put your own structure in place of its example, then give it to 'check' and to 'run'."
        );
    }
}
