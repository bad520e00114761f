using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Motions;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit.Responses;

/// <summary>
/// Keeps the metamodels of one asset's responses: refits them when runs come, and asks their solvers for the runs that
/// the climate calls for.
/// </summary>
/// <param name="site">The site that the asset belongs to.</param>
/// <param name="asset">The asset whose responses are modelled.</param>
/// <param name="state">The site's state.</param>
/// <param name="solve">
/// Answers a request at once, as a replay waits for it. If null, requests are queued for a worker beside the stream.
/// </param>
internal sealed class AssetResponses(Site site, Asset asset, IState state, Func<Site, RunRequest, SolverRuns>? solve)
{
    private const int RunsInARequest = 8;

    // No single month may spend the whole budget, since later storms will move the failure region again.
    private const int RunsInARound = 48;

    // A response with scatter could be refined for ever, so the rest of the budget is kept for seas beyond the runs.
    private const double RefiningShare = 0.7;

    /// <summary>Takes a table or a solver's answers, refits, and asks for more if need be.</summary>
    public List<Message> Receive(SolverRuns arrived, JointModel climate, long time)
    {
        var source = Array.Find(asset.Responses, candidate => asset.KeyOf(candidate) == arrived.Key);
        if (source is null)
        {
            return [];
        }

        var response = StateOf(source);
        var isTable = source.Solver is null;
        var runs = isTable ? [.. arrived.Runs] : AddNewRuns(response.Runs, arrived.Runs);
        response = response with { Runs = isTable ? [] : runs };

        var failures = new List<string>();
        if (arrived.Failure is null)
        {
            response = response.AfterAnswer();
        }
        else
        {
            response = response.AfterFailure(time);
            failures.Add(arrived.Failure);
        }

        double? leaveOneOutError = null;
        try
        {
            var (model, error) = ResponseFitting.Fit(runs);
            response = response with { Model = model };
            leaveOneOutError = error;
        }
        catch (FitException failure)
        {
            failures.Add($"{source.Name} could not be fitted: {failure.Message}");
            response = response with { Remark = response.Remark ?? Reason.FitFailed };
        }

        var report = FitReports.DescribeResponse(
            asset,
            source,
            time,
            response.Model,
            runs.Count,
            leaveOneOutError,
            [.. failures]
        );
        var fit = Update(source, response);
        return [report, fit, .. RequestRuns(source, climate, time)];
    }

    /// <summary>
    /// Asks for runs where a new climate calls for them, or where a solver has failed or given no model.
    /// </summary>
    public List<Message> Review(JointModel climate, long time, bool climateChanged)
    {
        var messages = new List<Message>();
        foreach (var source in asset.Responses.Where(source => source.Solver is not null))
        {
            if (climateChanged || StateOf(source) is { Model: null } or { Failures: > 0 })
            {
                messages.AddRange(RequestRuns(source, climate, time));
            }
        }

        return messages;
    }

    /// <summary>The asset's structure; null while a response has no model, and if it has no limit state.</summary>
    public BoundStructure? Bind()
    {
        if (AllModels() is not { } models)
        {
            return null;
        }

        var evidence = KnownComponents.Read(asset, state);

        // A study brings an asset that is bound to its errors already.
        var forAYear = asset.MotionRemarks is null
            ? asset.UnderErrors(state, site.Step, SiteMotions.ErrorLasts)
            : asset;
        if (forAYear.Bind(models, evidence) is not { } structure)
        {
            return null;
        }

        var modelsText = Convert.ToBase64String(StoredJson.Plain.Encode(models));
        return new BoundStructure(structure, Digest.ShortHash(modelsText + FingerprintText.Spell(evidence)));
    }

    private static List<double[]> AddNewRuns(List<double[]> known, double[][] arrived) =>
        [.. known, .. arrived.Where(run => !known.Exists(run.SequenceEqual))];

    private List<Message> RequestRuns(ResponseSource source, JointModel climate, long time)
    {
        var response = StateOf(source);
        var mustWait = response.IsAwaitingRuns || time < response.NextTry;
        var isClimateKnown = asset.Variables.All(climate.Variables.Contains);
        if (source.Solver is null || mustWait || !isClimateKnown)
        {
            return [];
        }

        response = response.InRoundAt(time);
        if (PlanRuns(source, response, climate, time) is not { } planned)
        {
            return [];
        }

        if (planned.Count == 0)
        {
            // The model needs no more runs, so a solver's earlier failure no longer matters.
            return response.Failures > 0 ? [Update(source, response with { Failures = 0, Remark = null })] : [];
        }

        var request = new RunRequest(asset.KeyOf(source), [.. planned.Select(run => run.Inputs)]);
        var remark = response.Failures > 0 ? response.Remark : Reason.SolverRunning;
        var waiting = Update(source, response with { IsAwaitingRuns = true, Remark = remark });
        if (solve is null)
        {
            return [waiting, new Dispatch(SolverWorker.Lane, [request])];
        }

        return Receive(solve(site, request), climate, time);
    }

    /// <returns>
    /// The runs that are needed; null if the budget is spent, or another response must get a model first.
    /// </returns>
    private List<PlannedRun>? PlanRuns(ResponseSource source, ResponseState response, JointModel climate, long time)
    {
        var done = response.Runs;
        var budget = source.Solver!.MostRuns;

        // The first design has twice the runs that a fit needs, and does not count against a round.
        var firstDesign = 2 * ResponseFitting.FewestRuns(source.Inputs.Length);
        var mostInThisRound = Math.Max(firstDesign, response.RunsBeforeRound) + RunsInARound;
        var allowed = Math.Min(budget, mostInThisRound) - done.Count;
        if (allowed <= 0)
        {
            return null;
        }

        if (response.Model is null)
        {
            var wanted = Math.Max(RunsInARequest, firstDesign - done.Count);
            return [.. NewPlanner(source, done.Count, climate, time).PlanCoveringRuns(done, Math.Min(allowed, wanted))];
        }

        if (AllModels() is not { } models)
        {
            return null;
        }

        var planner = NewPlanner(source, done.Count, climate, time);
        var mayRefine = done.Count < RefiningShare * budget;
        return planner.PlanNeededRuns(
            asset.Structure.WithModels(models),
            done,
            Math.Min(allowed, RunsInARequest),
            mayRefine
        );
    }

    /// <summary>
    /// Each try has a pool of its own, so that a point at which the solver crashes is not asked for again.
    /// </summary>
    private RunPlanner NewPlanner(ResponseSource source, int runsDone, JointModel climate, long time)
    {
        var random = RandomStream.For($"{site.Name}/{asset.Name}/{source.Name}/{runsDone}", time);
        return new RunPlanner(asset, Array.IndexOf(asset.Responses, source), climate, random);
    }

    /// <summary>The model of each response; null while one has none.</summary>
    private ResponseModel[]? AllModels()
    {
        var models = asset.Responses.Select(source => StateOf(source).Model).OfType<ResponseModel>().ToArray();
        return models.Length == asset.Responses.Length ? models : null;
    }

    /// <summary>What was stored under an earlier definition of the response is ignored.</summary>
    private ResponseState StateOf(ResponseSource source)
    {
        var stored = state.Get(ResponseState.KeyFor(asset, source));
        return stored?.Definition == source.Definition ? stored : new ResponseState(source.Definition, Runs: []);
    }

    /// <returns>The message that tells Simulation of the change.</returns>
    private ResponseFit Update(ResponseSource source, ResponseState response)
    {
        state.Set(ResponseState.KeyFor(asset, source), response);
        return new ResponseFit(asset.KeyOf(source), response.Model, response.Remark);
    }
}
