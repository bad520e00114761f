using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Models;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Studies.Suggestions;

/// <summary>Lists the solver runs most worth adding to each table.</summary>
internal static class SuggestStudy
{
    /// <exception cref="BadInputException">The climate lacks a variable that an asset reads.</exception>
    public static SuggestResult Run(SuggestRequest request) =>
        new([.. request.Assets.SelectMany(asset => SuggestFor(asset, request))]);

    private static IEnumerable<TableSuggestion> SuggestFor(Asset asset, SuggestRequest request)
    {
        var tables = asset.Responses.Select(request.ReadRuns).ToList();
        var models = tables.Select(TryFit).OfType<ResponseModel>().ToList();
        var hasEveryModel = models.Count == tables.Count;
        foreach (var (index, response) in asset.Responses.Index())
        {
            if (response.Solver is not null)
            {
                continue;
            }

            RequireVariables(asset, request.Climate);
            var table = tables[index];
            var planner = request.CreatePlanner(
                asset,
                index,
                request.Climate,
                RandomStream.For(response.Name, table.Count)
            );
            var runs = new List<SuggestedRun>();
            if (hasEveryModel)
            {
                runs.AddRange(planner.Refine(asset.Structure.WithModels(models), table, request.Count));
            }

            double[][] takenInputs = [.. table.Select(run => run[..^1]), .. runs.Select(run => run.Inputs)];
            runs.AddRange(planner.Cover(takenInputs, request.Count - runs.Count));
            yield return new TableSuggestion(asset.Name, response, runs);
        }
    }

    private static void RequireVariables(Asset asset, JointModel climate)
    {
        if (asset.Variables.Except(climate.Variables).ToList() is [var absent, ..])
        {
            throw new BadInputException(
                $"{asset.Name} reads {absent.Name()}, of which the climate has less than 10 days. Give more data."
            );
        }
    }

    private static ResponseModel? TryFit(List<double[]> runs)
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
