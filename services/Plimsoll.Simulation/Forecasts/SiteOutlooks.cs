using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.Forecasts;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Simulation.Forecasts;

/// <summary>
/// The forecasts of one batch. Each needs only what was known at its step, so they are noted as the steps go by, and
/// worked out together at the end, on such cores as are free.
/// </summary>
internal sealed class SiteOutlooks(Site site, RecentWeather weather)
{
    // One driver is scaled to its law exactly, and needs few paths. Otherwise dearer assets get fewer.
    private const int PathsOfOneDriver = 16;
    private const int PathsForFormulas = 96;
    private const int PathsForDearAssets = 48;
    private const int PathsForMetamodels = 40;

    private const int MostStopsOfShortPaths = 48;

    // The steps that one thread takes at a time, and for which it compiles the assets once.
    private const int StepsPerShare = 48;

    private readonly List<Request> requests = [];
    private readonly ForecastPeriod[] periods = site.ForecastPeriods;
    private WeatherModel? withoutHistory;

    /// <summary>
    /// Notes that a step's assessments, which follow one another in the outputs, are to get forecasts.
    /// </summary>
    public void Note(SeaState sea, int firstOutput, IEnumerable<BoundAsset> assets)
    {
        if (periods.Length == 0)
        {
            return;
        }

        var subjects = assets.Select(asset => new Subject(
            asset.StructureAhead,
            asset.Structure is null ? asset.UnknownFigure : null
        ));
        var fit = weather.Fit;
        var model = fit?.Model ?? (withoutHistory ??= WeatherModel.WithoutHistory(site.Variables, periods));
        requests.Add(new Request(weather.KnownAt(sea), fit, model, [.. subjects], firstOutput));
    }

    /// <summary>Adds the forecasts to the assessments among the outputs.</summary>
    public void Complete(List<Message> outputs)
    {
        var rows = Concurrently
            .Map([.. requests.Chunk(StepsPerShare)], Environment.ProcessorCount, Forecast)
            .SelectMany(share => share);
        foreach (var (request, drafts) in requests.Zip(rows))
        {
            foreach (var (asset, draft) in drafts.Index())
            {
                var assessment = (Assessment)outputs[request.FirstOutput + asset];
                foreach (var (column, value) in assessment.BlockValues)
                {
                    draft.Values[column] = value;
                }

                outputs[request.FirstOutput + asset] = assessment with
                {
                    BlockValues = draft.Values,
                    Notes = [.. assessment.Notes, .. draft.Notes],
                };
            }
        }
    }

    private int PathCount(WeatherModel model)
    {
        if (model.Scales.Length <= 1 && model.Drivers.Length == model.Scales.Length)
        {
            return PathsOfOneDriver;
        }

        if (site.Assets.Any(asset => asset.Responses.Length > 0))
        {
            return PathsForMetamodels;
        }

        var hasRandomVariables = site.Assets.Any(asset =>
            asset.Structure.Lasting.Length + asset.Structure.PerStep.Length > 0
        );
        return hasRandomVariables || model.Stops > MostStopsOfShortPaths ? PathsForDearAssets : PathsForFormulas;
    }

    private RowDraft[][] Forecast(Request[] share)
    {
        var risks = new Dictionary<Structure, PeriodRisk>(ReferenceEqualityComparer.Instance);
        return Array.ConvertAll(share, request => Forecast(request, risks));
    }

    private RowDraft[] Forecast(Request request, Dictionary<Structure, PeriodRisk> risks)
    {
        var sea = request.Known.Present;
        var seed = site.SeedOf(site.Assets[0], SeedSource.Forecast, sea.Start);
        var paths = new WeatherOutlook(request.Model, request.Known, site.Step, PathCount(request.Model), seed);
        var rows = new RowDraft[site.Assets.Count];
        for (var asset = 0; asset < rows.Length; asset++)
        {
            var outlook = new AssetOutlook(site, site.Assets[asset], sea, request.Fit);
            if (request.Subjects[asset].Structure is not { } structure)
            {
                rows[asset] = outlook.Unknown(request.Subjects[asset].WhyUnknown!);
                continue;
            }

            if (!risks.TryGetValue(structure, out var risk))
            {
                risk = new PeriodRisk(structure);
                risks[structure] = risk;
            }

            rows[asset] = outlook.Judge(paths, risk);
        }

        return rows;
    }

    /// <summary>An asset as it stood at a step: its structure, or else why it has none.</summary>
    private sealed record Subject(Structure? Structure, Figure? WhyUnknown);

    private sealed record Request(
        KnownWeather Known,
        WeatherFit? Fit,
        WeatherModel Model,
        Subject[] Subjects,
        int FirstOutput
    );
}
