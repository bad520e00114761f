using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.ModelFit.Forecasts;
using Plimsoll.ModelFit.Responses;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit;

/// <summary>The ModelFit stage's work on one batch of one site.</summary>
internal sealed class SiteFitting
{
    private readonly Site site;
    private readonly IState state;
    private readonly SeaHistory history;
    private readonly RefitSchedule schedule;
    private readonly FitOutputs outputs;
    private readonly SiteModels models;
    private readonly SiteForecasts forecasts;
    private readonly FormErrors formErrors;
    private readonly LookAheadFitting lookAhead;
    private readonly Dictionary<string, AssetResponses> responses;

    public SiteFitting(Site site, IState state, Func<Site, RunRequest, SolverRuns>? solve)
    {
        this.site = site;
        this.state = state;
        history = new SeaHistory(state);
        schedule = state.Edit(RefitSchedule.Key, () => new RefitSchedule());
        outputs = new FitOutputs(schedule.Steps);
        models = new SiteModels(site, state, history);
        forecasts = new SiteForecasts(site, state, history, outputs);
        lookAhead = new LookAheadFitting(site, state, history, outputs);
        formErrors = new FormErrors(site, state);
        responses = site.Assets.ToDictionary(
            asset => asset.Name,
            asset => new AssetResponses(site, asset, state, solve)
        );
    }

    public void Apply(Message message)
    {
        switch (message)
        {
            case SolverRuns runs:
                // Only the metamodel goes on to the next stage, and not the runs.
                AddRuns(runs);
                return;
            case Evidence evidence:
                KnownComponents.Record(state, evidence.Asset, evidence.Component, evidence.Failed);
                schedule.RefitAtNextStep();
                break;
            case SiteEdited or WoundBack:
                // A later stage may have got the edited file only after the last fits had passed it.
                schedule.RefitAtNextStep();
                break;
            case Corrected:
                lookAhead.Forget();
                schedule.RefitAfterCorrection();
                break;
            case WeatherForecasts issues:
                forecasts.Add(issues);
                break;
            case NeighbourObserved reports:
                forecasts.Add(reports);
                break;
            case SeaState sea:
                AddSeaState(sea);
                break;
        }

        outputs.Add(message);
    }

    /// <summary>Waits for the fits that are under way, and gives all the batch's outputs in order.</summary>
    public List<Message> WaitForOutputs()
    {
        forecasts.WaitForFits();
        return outputs.WaitForAll();
    }

    private void AddRuns(SolverRuns runs)
    {
        foreach (var asset in responses.Values)
        {
            outputs.Add(asset.Receive(runs, models.ClimateModel, schedule.Newest?.Start ?? 0));
        }

        // Figures such as pf_window and pf_year change only with a fit. Without one they would keep the old metamodel.
        if (runs.Runs.Length > 0)
        {
            schedule.RefitAtNextStep();
        }
    }

    private void AddSeaState(SeaState sea)
    {
        if (schedule.Advance(site, sea) is { } due)
        {
            Refit(due);
        }

        if (models.PrepareConditionalFit(sea) is { } fitConditional)
        {
            outputs.AddLater(fitConditional);
        }

        lookAhead.Review(sea, schedule);
        history.Add(sea);
        formErrors.Add(sea);
    }

    private void Refit(DueRefit due)
    {
        // The metamodels are reviewed under the new climate, but must reach Simulation before the fits that use them.
        var plansRuns = site.Assets.Any(asset => asset.Responses.Length > 0);
        var climate = due.IncludesClimate ? models.RefitClimate(due.End, ranksDirections: plansRuns) : null;
        foreach (var asset in responses.Values)
        {
            outputs.Add(asset.Review(models.ClimateModel, due.End, due.IncludesClimate));
        }

        if (climate is not null)
        {
            outputs.Add(climate);
            outputs.Add(formErrors.Refit(due.End));
            outputs.AddLater(new SiteStorms(site, history).PrepareFit(due.End, asset => responses[asset.Name].Bind()));
        }

        outputs.Add(models.RefitWindow(due.End));
        forecasts.Review(due.End, schedule.Steps);
    }
}
