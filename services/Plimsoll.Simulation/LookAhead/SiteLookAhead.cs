using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.Forecasts;
using Plimsoll.Models.LookAhead;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation.LookAhead;

/// <summary>
/// The operations' rows and the outlooks of one batch. Each needs only what was known at its step, so they are noted as
/// the steps go by, and worked out together at the end.
/// </summary>
internal sealed class SiteLookAhead(Site site, IState state, RecentWeather weather)
{
    // With this many paths a probability of 0.9 is drawn to about 0.02.
    private const int Paths = 256;
    private const int PathsForCostlyLimits = 128;

    private static readonly StateKey<LookAheadFit> FitKey = new("look_ahead_fit");

    private readonly List<Request> requests = [];

    private LookAheadPlan Plan => field ??= new LookAheadPlan(site);

    private WeatherModel WithoutHistory =>
        field ??= WeatherModel.WithoutHistory(Plan.Variables, Plan.Site.ForecastPeriods);

    private LookAheadFit? Fit => state.Get(FitKey) is { } fit && fit.Definition == Plan.Definition ? fit : null;

    /// <summary>The last model stands in for a failed fit.</summary>
    public void Apply(LookAheadFit fit) => state.Set(FitKey, fit.HasFailed ? fit with { Model = Fit?.Model } : fit);

    /// <summary>Notes a step, whose assessments are the last of the outputs so far.</summary>
    public void Note(SeaState sea, int outputCount, List<AssetSimulation> assets)
    {
        var hasOutlook = LookAheadPlan.HasOutlook(site, sea);
        if (site.Operations.Count == 0 && !hasOutlook)
        {
            return;
        }

        // The models that a step of long ago would need are gone, and today's would look ahead.
        var isTooLate = sea.Late && !sea.Recent;
        var known = isTooLate ? new KnownWeather(sea, Past: [], Issue: null, Neighbours: []) : weather.KnownAt(sea);
        var fit = isTooLate ? null : Fit;
        Structure?[]? structures = hasOutlook ? [.. assets.Select(asset => asset.Bound.Structure)] : null;
        requests.Add(
            new Request(known, fit?.Model ?? WithoutHistory, fit is { HasFailed: true }, outputCount, structures)
        );
    }

    /// <summary>
    /// The outputs, whose assessments have their forecasts by now, with each step's further messages.
    /// </summary>
    public List<Message> Complete(List<Message> outputs)
    {
        if (requests.Count == 0)
        {
            return outputs;
        }

        var wanted = WithoutSupersededOutlooks();
        var made = Concurrently.Map(wanted, Environment.ProcessorCount, request => Make(request, outputs));
        var merged = new List<Message>();
        var copied = 0;
        foreach (var (request, messages) in wanted.Zip(made))
        {
            merged.AddRange(outputs[copied..request.OutputCount]);
            merged.AddRange(messages);
            copied = request.OutputCount;
        }

        merged.AddRange(outputs[copied..]);
        return merged;
    }

    // Live, nobody would see an outlook that has later data waiting behind it. The store keeps one for each hour.
    private Request[] WithoutSupersededOutlooks()
    {
        Request[] wanted = [.. requests];
        long? nextStart = null;
        for (var i = wanted.Length - 1; i >= 0; i--)
        {
            if (wanted[i].Structures is null)
            {
                continue;
            }

            var start = wanted[i].Known.Present.Start;
            var isKeptForPlayback = start + site.Step > site.OutlookFrom;
            if (nextStart is { } next && (!isKeptForPlayback || Predictors.SameHour(start, next)))
            {
                wanted[i] = wanted[i] with { Structures = null };
            }

            nextStart = start;
        }

        return Array.FindAll(wanted, request => request.Structures is not null || site.Operations.Count > 0);
    }

    private List<Message> Make(Request request, List<Message> outputs)
    {
        // One seed for a whole day keeps the paths about a weather forecast from flickering from step to step.
        var day = IsoTime.Floor(request.Known.Present.Start, Duration.Day);
        var seed = RandomStream.SeedOf($"{site.Name}/look-ahead", day);
        var isCostly = site.Operations.SelectMany(operation => operation.Limits).Any(limit => limit.IsDear);
        var pathCount = isCostly ? PathsForCostlyLimits : Paths;
        var coming = new ComingWeather(Plan, request.Model, request.Known, pathCount, seed);
        var remarks = new WeatherRemarks(site, coming, request.HasFailed);
        List<Message> messages =
        [
            .. site.Operations.Select(work => new OperationJudge(site, work, coming, remarks).Judge()),
        ];
        if (request.Structures is { } structures)
        {
            var assessments = outputs[(request.OutputCount - structures.Length)..request.OutputCount]
                .Cast<Assessment>();
            var times = Fans.TimesOf(site, coming.Present);
            var curves = new RiskCurves(site, Plan, request.Model, request.Known, seed);
            RiskCurve[] risks =
            [
                .. assessments.Select(
                    (published, asset) => curves.Make(site.Assets[asset], structures[asset], published, times)
                ),
            ];
            messages.Add(Fans.MakeOutlook(coming, remarks, times, risks) with { Definition = site.Fingerprint });
        }

        return messages;
    }

    /// <param name="Known">What was known at the step.</param>
    /// <param name="Model">The weather model that it had.</param>
    /// <param name="HasFailed">Whether the model's last refit failed.</param>
    /// <param name="OutputCount">How many outputs there were after its assessments.</param>
    /// <param name="Structures">
    /// Each asset as it stood, if it could be judged; null if the step gets no outlook.
    /// </param>
    private sealed record Request(
        KnownWeather Known,
        WeatherModel Model,
        bool HasFailed,
        int OutputCount,
        Structure?[]? Structures
    );
}
