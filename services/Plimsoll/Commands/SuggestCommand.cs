using System.CommandLine;
using Plimsoll.Commands.StudyWiring;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Tables;
using Plimsoll.Hosting;
using Plimsoll.Ingest;
using Plimsoll.Models;
using Plimsoll.Studies.Suggestions;

namespace Plimsoll.Commands;

internal sealed class SuggestCommand : Command
{
    private readonly Terminal terminal;
    private readonly DataFiles files;
    private readonly Argument<string> sitePath = new("SITE") { Description = "The site file." };
    private readonly Option<int> count = new("--count")
    {
        Description = "How many runs for each table.",
        DefaultValueFactory = _ => 10,
    };
    private readonly Option<string> dataFolder;
    private readonly Option<bool> json = Flags.Json();

    public SuggestCommand(Terminal terminal)
        : base(
            "suggest",
            "List the solver runs most worth adding to each table, "
                + "for the climate of some files or, without them, of a data folder."
        )
    {
        this.terminal = terminal;
        dataFolder = Flags.Data(terminal);
        count.Validators.Add(result => Flags.Require(result, runs => runs is >= 1 and <= 500, "from 1 to 500"));
        Add(sitePath);
        files = new DataFiles(this, terminal, required: false);
        Add(count);
        Add(dataFolder);
        Add(json);
        SetAction(Run);
    }

    private static object ToJson(TableSuggestion table) =>
        new
        {
            table.Asset,
            Response = table.Response.Name,
            Runs = table.Runs.Select(run => new
            {
                Inputs = table.Response.Inputs.Zip(run.Inputs).ToDictionary(),
                run.Reason,
            }),
        };

    private static IEnumerable<string[]> RunTable(TableSuggestion table)
    {
        yield return [.. table.Response.Inputs, "why"];
        foreach (var run in table.Runs)
        {
            yield return [.. run.Inputs.Select(value => $"{value}"), run.Reason];
        }
    }

    private void Run(ParseResult parsed)
    {
        var result = SuggestStudy.Run(ReadRequest(parsed));
        if (parsed.GetValue(json))
        {
            terminal.Json(result.Tables.Select(ToJson));
            return;
        }

        foreach (var table in result.Tables)
        {
            terminal.Out.WriteLine(
                $"{table.Asset}: runs of {table.Response.Name} to add to {table.Response.Table}, the most useful first"
            );
            terminal.Table(RunTable(table));
        }
    }

    private SuggestRequest ReadRequest(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(sitePath);
        var site = SiteLoader.Read(path).Accept(terminal.Warn);
        if (!RunTableFile.AllFor(site).Any())
        {
            throw new BadInputException(
                $"{path}: no asset has a response with a table, so there is nothing to suggest."
            );
        }

        return new SuggestRequest(
            site.Assets,
            ReadClimate(parsed, site),
            parsed.GetValue(count),
            ReadRuns,
            StageRunPlanner.Create
        );
    }

    private JointModel ReadClimate(ParseResult parsed, Site site)
    {
        if (files.Paths(parsed).Length > 0)
        {
            return new FittedModels(site, files.Read(parsed, site), terminal.Warn).Climate;
        }

        return FittedModels.ReadClimate(site, parsed.GetRequiredValue(dataFolder));
    }

    private List<double[]> ReadRuns(ResponseSource response) =>
        File.Exists(response.Table) ? response.ReadRuns(terminal.Warn) : [];
}
