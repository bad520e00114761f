using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Reliability.Methods;
using Plimsoll.Web.Api;

namespace Plimsoll.Web.Insight;

/// <summary>Where one published number came from.</summary>
/// <param name="Figure">The figure's column.</param>
/// <param name="Value">Its value; null if it is unknown.</param>
/// <param name="Low">The lower end of its interval, if it has one.</param>
/// <param name="High">The upper end.</param>
/// <param name="Notes">What the row's status says of it.</param>
/// <param name="Method">How it was computed.</param>
/// <param name="Seed">The state from which its random numbers began, in decimal; null if it takes none.</param>
/// <param name="Models">
/// The fits that it rests on. A fit that failed is followed by the one that stands in for it.
/// </param>
internal sealed record FigureTrace(
    string Figure,
    double? Value,
    double? Low,
    double? High,
    StatusNote[] Notes,
    string Method,
    string? Seed,
    ModelView[] Models
);

/// <summary>Traces the figures of one stored row to their methods, models and seeds.</summary>
internal sealed class FigureTracer(SiteResults results, Asset asset, ResultRow row)
{
    // How many of the newest fits are searched for a sound one.
    private const int MostFailedFits = 400;

    private readonly Lineage lineage = results.LineageOf(row);

    private ModelView[] Metamodels =>
        field ??= [
            .. asset.Responses.SelectMany(source => FitsInForce(FitReport.NameForResponse(asset.Name, source.Name))),
        ];

    public FigureTrace Trace(FigureDefinition figure)
    {
        var origin = OriginOf(figure);
        var models = ModelsOf(origin.Model);
        var seed = origin.Seed is null ? null : SeedOf(origin.Seed, models);

        // Whatever is sampled goes through the asset's limit states, but for a pipe's corrosion.
        if (origin.Seed is not null && origin.Seed != SeedSource.Pipe)
        {
            models = [.. models, .. Metamodels];
        }

        var hasInterval = figure.Kind == FigureKind.Probability;
        return new FigureTrace(
            figure.Column,
            Views.Cell(row, figure.Column),
            hasInterval ? Views.Cell(row, figure.Low) : null,
            hasInterval ? Views.Cell(row, figure.High) : null,
            [.. row.Status.NotesOn(figure.Column)],
            origin.Method,
            seed,
            models
        );
    }

    private static string Describe(SolvedBy method) =>
        method switch
        {
            SolvedBy.Formula => "The limit states themselves, since nothing in them is random",
            SolvedBy.Bounds => "Interval arithmetic over the asset's variables",
            SolvedBy.DesignPoint => "A search for the nearest failure, which lies too far away to sample",
            SolvedBy.LineSampling => "Line sampling from the design points",
            SolvedBy.ImportanceSampling => "Adaptive importance sampling",
            SolvedBy.MonteCarlo => "Plain sampling",
            SolvedBy.Network => "Exact inference in the failure network",
            _ => "A method of a later release",
        };

    // Only pf_now and pf_year are found in different ways from row to row.
    private FigureOrigin OriginOf(FigureDefinition figure)
    {
        var isCredited = row.Status.NotesOn(figure.Column).Any(note => note.Remark.Reason == Reason.SurvivalCredited);
        if (figure == Catalogue.PfYear && !isCredited && row[figure] <= row[Catalogue.PfYearCounted])
        {
            return FigureOrigin.RaisedToCount;
        }

        var method = row.Basis.Method;
        if (figure != Catalogue.PfNow || method == SolvedBy.Unstated)
        {
            return figure.Origin;
        }

        return new FigureOrigin(
            Describe(method),
            Seed: method == SolvedBy.Network ? SeedSource.Components : SeedSource.Now
        );
    }

    private ModelView[] ModelsOf(FittedModel model) =>
        model switch
        {
            FittedModel.Climate => FitsInForce(FitReport.Climate),
            FittedModel.Window => FitsInForce(FitReport.Window),
            FittedModel.Storms => FitsInForce(FitReport.NameForStorms(asset.Variables.Select(results.Site.NameOf))),
            FittedModel.Forecast => FitsInForce(FitReport.NameForForecast(asset.Name)),
            FittedModel.GaidaiTail => [.. GaidaiTails().Select(ModelView.From)],
            _ => [],
        };

    private string? SeedOf(SeedSource source, ModelView[] models)
    {
        var time = source.Time switch
        {
            SeedTime.Step => row.Start,
            SeedTime.Inspection => LastInspection(),
            SeedTime.Fit => models.Length > 0 ? IsoTime.Parse(models[^1].Fitted) : null,
            _ => 0,
        };
        return time is null
            ? null
            : results.Site.SeedOf(asset, source, time.Value).ToString(CultureInfo.InvariantCulture);
    }

    private long? LastInspection()
    {
        var recorded = lineage
            .RecordsOf(asset.Name)
            .OfType<Inspection>()
            .Where(inspection => inspection.Defects.Length > 0)
            .Select(inspection => (long?)inspection.Time);
        return recorded.Append(asset.Corrosion?.Inspected).Max();
    }

    /// <summary>The newest fit of a model, and if that failed, the last sound one as well.</summary>
    private ModelView[] FitsInForce(string model)
    {
        var fits = lineage.Fits(model).Take(MostFailedFits);
        if (fits.FirstOrDefault() is not { } newest)
        {
            return [];
        }

        if (newest.Failures.Length > 0 && fits.FirstOrDefault(fit => fit.Failures.Length == 0) is { } sound)
        {
            return [ModelView.From(newest), ModelView.From(sound)];
        }

        return [ModelView.From(newest)];
    }

    private IEnumerable<FitReport> GaidaiTails()
    {
        if (asset.Gaidai is not { } gaidai)
        {
            yield break;
        }

        if (gaidai.Limits.Length > 0 && lineage.Curve(asset.Name) is { } curve)
        {
            string[] parts = [$"{curve.Peaks} peaks, k = {curve.K}"];
            yield return new FitReport("Gaidai tail of the sea state", curve.Time, 0, parts, [], [])
            {
                Inputs = curve.Inputs,
            };
        }

        // The tail of the sensors is fitted anew for each of their rows, to the samples of the window that ends there.
        if (gaidai.Sensors.Length > 0 && FreshSensorRow() is { } sensorRow)
        {
            var channels = string.Join(", ", gaidai.Sensors.Select(limit => limit.Channel).Distinct());
            string[] parts = [$"the last {sensorRow[Catalogue.GaidaiHours]:g4} hours of {channels}"];
            yield return new FitReport("Gaidai tail of the sensors", sensorRow.Time, 0, parts, [], []);
        }
    }

    private ResultRow? FreshSensorRow()
    {
        var newest = results.OfSensors.RowAt(asset.Name, row.Time);
        var isFresh = newest is { } found && row.Time - found.Time <= results.Site.Sensors!.StaleAfter;
        return isFresh ? newest : null;
    }
}
