using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Ingest.Sources;

namespace Plimsoll.Commands;

internal sealed class InitCommand : Command
{
    public InitCommand(Terminal terminal)
        : base(
            "init",
            "Write a commented site file to start from, and beside it the schema by which editors complete it."
        )
    {
        var path = new Argument<string>("SITE")
        {
            Description = "The file to write.",
            DefaultValueFactory = _ => "site.yaml",
        };
        var station = new Option<string>("--ndbc")
        {
            Description = "The NDBC station to follow.",
            HelpName = "ID",
            DefaultValueFactory = _ => "46035",
        };
        var json = Flags.Json();
        Add(path);
        Add(station);
        Add(json);
        SetAction(parsed =>
        {
            var file = parsed.GetRequiredValue(path);
            Write(file, parsed.GetRequiredValue(station));
            if (parsed.GetValue(json))
            {
                terminal.Json(new { File = file });
            }
            else
            {
                terminal.Out.WriteLine(
                    $"Wrote {file}. Put your own structure in place of its example, then give it to 'check' and to 'run'."
                );
            }
        });
    }

    private static void Write(string path, string station)
    {
        if (!NdbcPaths.IsStationId(station))
        {
            throw new BadInputException(
                $"--ndbc is '{TextFile.Excerpt(station)}', but must be a station id of letters and digits, such as 46035 or TPLM2."
            );
        }

        if (Path.Exists(path) || path.Length == 0)
        {
            throw new BadInputException(
                $"{path}: it exists already, and is left as it is. Name another file, as in 'init other.yaml'."
            );
        }

        var schema = Path.Combine(
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName,
            PrintCommand.SiteSchema
        );
        if (!Path.Exists(schema))
        {
            File.WriteAllText(schema, Embedded.Text(PrintCommand.SiteSchema));
        }

        File.WriteAllText(
            path,
            Embedded.Text("site-template.yaml").Replace("STATION", station, StringComparison.Ordinal)
        );
    }
}
