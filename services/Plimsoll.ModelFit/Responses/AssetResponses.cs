using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.ModelFit.Responses;

/// <summary>Keeps the metamodels of one asset's responses: refits them when runs come, and asks their solvers for the runs that the climate calls for.</summary>
/// <param name="site">The site.</param>
/// <param name="asset">The asset.</param>
/// <param name="state">The site's state.</param>
/// <param name="solve">Answers a request at once, as a replay waits for it. If null, requests are queued for a worker beside the stream.</param>
internal sealed class AssetResponses(Site site, Asset asset, IState state, Func<Site, RunRequest, SolverRuns>? solve)
{
    private const int RunsInARequest = 8;

    // No single month may spend the whole budget, since later storms will move the failure region again.
    private const int RunsInARound = 48;
    private const long RoundLength = 25 * Duration.Day;

    // Doubt about a response with scatter never ends, so the rest of the budget is kept for seas beyond the runs.
    private const double RefiningShare = 0.7;

    /// <summary>Takes a table or a solver's answers, refits, and asks for more if need be.</summary>
    public List<Message> Receive(SolverRuns arrived, JointModel climate, long time)
    {
        var index = Array.FindIndex(asset.Responses, source => asset.KeyOf(source) == arrived.Key);
        if (index < 0)
        {
            return [];
        }

        var source = asset.Responses[index];
        var kept = Load(index);
        List<double[]> runs = source.Solver is null
            ? [.. arrived.Runs]
            : [.. kept.Runs, .. arrived.Runs.Where(run => !kept.Runs.Exists(run.SequenceEqual))];
        List<string> failures = arrived.Failure is null ? [] : [arrived.Failure];
        kept = kept with
        {
            Runs = source.Solver is null ? [] : runs,
            Asked = false,
            Failures = arrived.Failure is null ? 0 : kept.Failures + 1,
            NextTry = arrived.Failure is null ? long.MinValue : time + (Duration.Day << Math.Min(kept.Failures, 5)),
            Remark = arrived.Failure is null ? null : Reason.SolverFailed,
        };
        var numbers = new Dictionary<string, double> { ["runs"] = runs.Count };
        try
        {
            (var model, numbers["leave_one_out_error"]) = ResponseFitting.Fit(runs);
            kept = kept with { Model = model };
        }
        catch (FitException failure)
        {
            failures.Add($"{source.Name} could not be fitted: {failure.Message}");
            kept = kept with { Remark = kept.Remark ?? Reason.FitFailed };
        }

        return
        [
            FitReports.Of(asset, source, time, kept.Model, numbers, [.. failures]),
            Save(index, kept),
            .. Ask(index, climate, time),
        ];
    }

    /// <summary>Asks for runs where a new climate calls for them, or where a solver has yet to give a model.</summary>
    public IEnumerable<Message> Review(JointModel climate, long time, bool climateChanged) =>
        Enumerable
            .Range(0, asset.Responses.Length)
            .Where(index =>
                asset.Responses[index].Solver is not null
                && (climateChanged || Load(index) is { Model: null } or { Failures: > 0 })
            )
            .SelectMany(index => Ask(index, climate, time));

    /// <summary>The structure with its metamodels, and a text that changes whenever one does; null while it lacks one.</summary>
    public (Structure Structure, string Digest)? Bound() =>
        asset.Responses.Select((_, index) => Load(index).Model).OfType<ResponseModel>().ToArray() is var models
        && models.Length == asset.Responses.Length
        && KnownComponents.Of(asset, state) is var evidence
        && asset.Bind(models, evidence) is { } structure
            ? (
                structure,
                Digest.Of(Convert.ToBase64String(StoredJson.Plain.Encode(models)) + FingerprintText.Of(evidence))
            )
            : null;

    private List<Message> Ask(int index, JointModel climate, long time)
    {
        var kept = Load(index);
        if (
            asset.Responses[index].Solver is not { } solver
            || kept.Asked
            || time < kept.NextTry
            || !asset.Variables.All(climate.Variables.Contains)
        )
        {
            return [];
        }

        kept =
            time >= kept.RoundEnds
                ? kept with
                {
                    RoundEnds = time + RoundLength,
                    RunsBeforeRound = kept.Runs.Count,
                }
                : kept;
        var first = 2 * ResponseFitting.FewestRuns(asset.Responses[index].Inputs.Length);
        var allowed = Math.Min(solver.MostRuns, Math.Max(first, kept.RunsBeforeRound) + RunsInARound) - kept.Runs.Count;
        var models = asset.Responses.Select((_, other) => Load(other).Model).OfType<ResponseModel>().ToList();
        if (allowed <= 0 || (kept.Model is not null && models.Count < asset.Responses.Length))
        {
            return [];
        }

        // Each try has a pool of its own, so that a point at which the solver crashes is not asked for again and again.
        var planner = new RunPlanner(
            asset,
            index,
            climate,
            RandomStream.For($"{site.Name}/{asset.Name}/{asset.Responses[index].Name}/{kept.Runs.Count}", time)
        );
        var planned = kept.Model is null
            ? [.. planner.Cover(kept.Runs, Math.Min(allowed, Math.Max(RunsInARequest, first - kept.Runs.Count)))]
            : planner.Needed(
                asset.Structure.With(models),
                kept.Runs,
                Math.Min(allowed, RunsInARequest),
                refine: kept.Runs.Count < RefiningShare * solver.MostRuns
            );
        if (planned.Count == 0)
        {
            return kept.Failures > 0 ? [Save(index, kept with { Failures = 0, Remark = null })] : [];
        }

        var request = new RunRequest(asset.KeyOf(asset.Responses[index]), [.. planned.Select(run => run.Inputs)]);
        var waiting = Save(
            index,
            kept with
            {
                Asked = true,
                Remark = kept.Failures > 0 ? kept.Remark : Reason.SolverRunning,
            }
        );
        if (solve is null)
        {
            return [waiting, new Dispatch(SolverWorker.Lane, [request])];
        }

        return Receive(solve(site, request), climate, time);
    }

    private string CollectionOf(int index) => $"response/{asset.Name}/{asset.Responses[index].Name}";

    private ResponseState Load(int index) =>
        state.Load<ResponseState>(CollectionOf(index)) is { } kept
        && kept.Definition == asset.Responses[index].Definition
            ? kept
            : new ResponseState(asset.Responses[index].Definition, []);

    private ResponseFit Save(int index, ResponseState kept)
    {
        state.Save(CollectionOf(index), kept);
        return new ResponseFit(asset.KeyOf(asset.Responses[index]), kept.Model, kept.Remark);
    }

    /// <param name="Definition">The definition that all this belongs to.</param>
    /// <param name="Runs">A solver's runs. A table's are not kept, since it always comes whole.</param>
    private sealed record ResponseState(
        [property: JsonPropertyName("definition")] string Definition,
        [property: JsonPropertyName("runs")] List<double[]> Runs
    )
    {
        [JsonPropertyName("model")]
        public ResponseModel? Model { get; init; }

        [JsonPropertyName("remark")]
        public Remark? Remark { get; init; }

        /// <summary>Whether a request is unanswered.</summary>
        [JsonPropertyName("asked")]
        public bool Asked { get; init; }

        /// <summary>Requests in a row that failed, after each of which the wait for the next doubles.</summary>
        [JsonPropertyName("failures")]
        public int Failures { get; init; }

        [JsonPropertyName("next_try")]
        public long NextTry { get; init; } = long.MinValue;

        [JsonPropertyName("round_ends")]
        public long RoundEnds { get; init; } = long.MinValue;

        [JsonPropertyName("runs_before_round")]
        public int RunsBeforeRound { get; init; }
    }
}
