using System.CommandLine;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Tables;
using Plimsoll.Hosting;
using Plimsoll.Ingest;
using Plimsoll.ModelFit;
using Plimsoll.ModelFit.Responses;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;
using Plimsoll.Streaming.Storage;
using Plimsoll.Studies;

namespace Plimsoll.Commands;

internal sealed class SuggestCommand : Command
{
    public SuggestCommand(Terminal terminal)
        : base(
            "suggest",
            "List the solver runs most worth adding to each table, for the climate of some files or, without them, of a data folder."
        )
    {
        var path = new Argument<string>("SITE") { Description = "The site file." };
        var count = new Option<int>("--count")
        {
            Description = "How many runs for each table.",
            DefaultValueFactory = _ => 10,
        };
        var data = Flags.Data(terminal);
        var json = Flags.Json();
        count.Validators.Add(result => Flags.Require(result, runs => runs is >= 1 and <= 500, "from 1 to 500"));
        Add(path);
        var files = new DataFiles(this, terminal, required: false);
        Array.ForEach<Option>([count, data, json], Add);
        SetAction(parsed =>
        {
            var site = SiteLoader.Read(parsed.GetRequiredValue(path)).Accept(terminal.Warn);
            if (!TableSource.Of(site).Any())
            {
                throw new BadInputException(
                    $"{parsed.GetValue(path)}: no asset has a response with a table, so there is nothing to suggest."
                );
            }

            var climate =
                files.Paths(parsed).Length > 0
                    ? FittedSite.Of(site, files.Read(parsed, site)).Climate
                    : ClimateOf(site, parsed.GetRequiredValue(data));
            var plans = site
                .Assets.SelectMany(asset => Plan(terminal, asset, climate, parsed.GetValue(count)))
                .ToList();
            if (parsed.GetValue(json))
            {
                terminal.Json(
                    plans.Select(plan => new
                    {
                        plan.Asset,
                        Response = plan.Source.Name,
                        Runs = plan.Runs.Select(run => new
                        {
                            Inputs = plan.Source.Inputs.Zip(run.Inputs).ToDictionary(),
                            run.Reason,
                        }),
                    })
                );
                return;
            }

            foreach (var (asset, source, runs) in plans)
            {
                terminal.Out.WriteLine(
                    $"{asset}: runs of {source.Name} to add to {source.Table}, the most useful first"
                );
                terminal.Table([
                    [.. source.Inputs, "why"],
                    .. runs.Select(run => (string[])[.. run.Inputs.Select(value => $"{value}"), run.Reason]),
                ]);
            }
        });
    }

    private static JointModel ClimateOf(Site site, string folder)
    {
        var path = Address.Of(Role.Fit, site.Name).PathIn(folder);
        using var database = File.Exists(path)
            ? Database.OpenToRead(path)
            : throw new BadInputException(
                $"{folder}: it holds no climate of {site.Name}. Name data files, or the folder that 'run' uses with --data."
            );
        var stored = new StateChanges(database.StateOf(site.Name));
        return new SiteModels(site, stored, new SeaHistory(stored)).ClimateModel;
    }

    private static IEnumerable<(string Asset, ResponseSource Source, List<PlannedRun> Runs)> Plan(
        Terminal terminal,
        Asset asset,
        JointModel climate,
        int count
    )
    {
        var tables = Array.ConvertAll(asset.Responses, source =>
            File.Exists(source.Table) ? source.ReadRuns(terminal.Warn) : []
        );
        var models = tables.Select(ModelOf).OfType<ResponseModel>().ToList();
        foreach (var (index, source) in asset.Responses.Index().Where(response => response.Item.Solver is null))
        {
            var planner = asset.Variables.Except(climate.Variables).Select(SeaVariables.Name).FirstOrDefault()
                is { } lacking
                ? throw new BadInputException(
                    $"{asset.Name} reads {lacking}, of which the climate has less than 10 days. Give more data."
                )
                : new RunPlanner(asset, index, climate, RandomStream.For(source.Name, tables[index].Count));
            var runs =
                models.Count == tables.Length ? planner.Needed(asset.Structure.With(models), tables[index], count) : [];
            runs.AddRange(
                planner.Cover(
                    [.. tables[index].Select(run => run[..^1]), .. runs.Select(run => run.Inputs)],
                    count - runs.Count
                )
            );
            yield return (asset.Name, source, runs);
        }
    }

    private static ResponseModel? ModelOf(List<double[]> runs)
    {
        try
        {
            return ResponseFitting.Fit(runs).Model;
        }
        catch (FitException)
        {
            // Without a model, all that can be suggested is to cover the climate.
            return null;
        }
    }
}
