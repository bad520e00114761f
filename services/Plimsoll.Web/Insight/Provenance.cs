using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Reliability.Methods;

namespace Plimsoll.Web.Insight;

/// <summary>The record that a model was fitted to, with its times written out.</summary>
internal sealed record InputsView(string[] Variables, string First, string Last, int Steps, string Digest);

/// <summary>One fit of one model. Its version is a hash of its inputs and of all that is said of it here.</summary>
internal sealed record ModelView(
    string Model,
    string Version,
    string Fitted,
    InputsView? Inputs,
    string[] Parts,
    string[] Failures
)
{
    public static ModelView Of(FitReport fit) =>
        new(
            fit.Model,
            Digest.Of(
                string.Join(
                    '\n',
                    [
                        fit.Model,
                        fit.Time,
                        fit.Inputs?.Digest,
                        .. fit.Parts,
                        .. fit.Failures,
                        .. fit.Numbers.Select(number => $"{number.Key} {number.Value:R}"),
                    ]
                )
            ),
            IsoTime.Format(fit.Time),
            fit.Inputs is { } inputs
                ? new(
                    inputs.Variables,
                    IsoTime.Format(inputs.First),
                    IsoTime.Format(inputs.Last),
                    inputs.Steps,
                    inputs.Digest
                )
                : null,
            fit.Parts,
            fit.Failures
        );
}

/// <summary>Where one published number came from.</summary>
/// <param name="Figure">Its column.</param>
/// <param name="Value">Its value; null if it is unknown.</param>
/// <param name="Low">The lower end of its interval, if it has one.</param>
/// <param name="High">The upper end.</param>
/// <param name="Notes">What the row's status says of it.</param>
/// <param name="Method">How it was computed.</param>
/// <param name="Seed">The state from which its random numbers began, in decimal; null if it takes none.</param>
/// <param name="Models">The fits that it rests on. One that failed is followed by the one that stands in for it.</param>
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

/// <summary>Where the numbers of one row came from.</summary>
/// <param name="Site">The site.</param>
/// <param name="Asset">The asset.</param>
/// <param name="Time">The row's time.</param>
/// <param name="Release">The release that computed it.</param>
/// <param name="Definition">The asset's block of the site file as it was then.</param>
/// <param name="Step">The site's step then.</param>
/// <param name="Inputs">The observed sea state.</param>
/// <param name="Quality">What quality control said of that, and which other feeds stood in.</param>
/// <param name="WeatherForecast">When the weather forecast that it had was issued.</param>
/// <param name="Records">What operators had recorded of the asset.</param>
/// <param name="Numbers">Its computed numbers.</param>
internal sealed record Provenance(
    string Site,
    string Asset,
    string Time,
    string? Release,
    string? Definition,
    string? Step,
    Dictionary<string, double> Inputs,
    StatusNote[] Quality,
    string? WeatherForecast,
    string[] Records,
    FigureTrace[] Numbers
)
{
    private const int MostFailedFits = 400;

    /// <param name="results">The site's results, or those of its sensors.</param>
    /// <param name="asset">The asset.</param>
    /// <param name="row">One of its rows there.</param>
    public static Provenance Of(SiteResults results, Asset asset, ResultRow row)
    {
        var site = results.Site;
        var lineage = results.LineageOf(row);
        var notes = row.Status.Notes;
        var definition = lineage.DefinitionOf(asset.Name);
        var records = lineage.RecordsOf(asset.Name);
        var observed = row.Columns.Names.Intersect(site.Names).ToList();
        StatusNote[] NotesOn(IEnumerable<string> names) => [.. notes.Where(note => names.Contains(note.About))];
        double? Cell(string column) =>
            row.Columns.Names.Contains(column) ? Published.Number(row[column], row.Columns, row.Columns[column]) : null;
        var metamodels = asset
            .Responses.SelectMany(source => Standing(lineage, FitReport.OfResponse(asset.Name, source.Name)))
            .ToArray();

        FigureTrace Trace(string figure)
        {
            var (method, model, seeded) = OriginOf(Catalogue.Find(figure)!, row.Basis.Method);
            ModelView[] own = model switch
            {
                FittedModel.Climate => Standing(lineage, FitReport.Climate),
                FittedModel.Window => Standing(lineage, FitReport.Window),
                FittedModel.Storms => Standing(lineage, FitReport.OfStorms(asset.Variables.Select(site.NameOf))),
                FittedModel.Forecast => Standing(lineage, FitReport.OfForecast(asset.Name)),
                FittedModel.GaidaiTail => Extrapolation(results, asset, row),
                _ => [],
            };
            var time = seeded?.Time switch
            {
                SeedTime.Step => row.Start,
                SeedTime.Inspection => records
                    .OfType<Inspection>()
                    .Select(each => (long?)each.Time)
                    .Append(asset.Corrosion?.Inspected)
                    .Max(),
                SeedTime.Fixed => 0,
                _ => own.Length > 0 ? IsoTime.Parse(own[^1].Fitted) : null,
            };
            return new(
                figure,
                Cell(figure),
                Cell(figure + FigureDefinition.LowEnding),
                Cell(figure + FigureDefinition.HighEnding),
                NotesOn([figure]),
                method,
                seeded is not null && time is not null
                    ? site.SeedOf(asset, seeded, time.Value).ToString(CultureInfo.InvariantCulture)
                    : null,
                [.. own, .. seeded is null || seeded == SeedSource.Pipe ? [] : metamodels]
            );
        }

        return new(
            site.Name,
            asset.Name,
            IsoTime.Format(row.Time),
            definition?.Release,
            definition?.Text,
            definition is null ? null : Duration.Format(definition.Step),
            observed.Where(name => !double.IsNaN(row[name])).ToDictionary(name => name, name => row[name]),
            NotesOn(observed),
            row.Basis.Issued is { } issued ? IsoTime.Format(issued) : null,
            [.. records.Select(Describe)],
            [
                .. row
                    .Columns.Names.Except(observed)
                    .Where(column =>
                        !Catalogue.IsIntervalEnd(column) && (!double.IsNaN(row[column]) || NotesOn([column]).Length > 0)
                    )
                    .Select(Trace),
            ]
        );
    }

    // The newest fit of a model, and if that failed, the last sound one as well.
    private static ModelView[] Standing(Lineage lineage, string model)
    {
        var fits = lineage.Fits(model).Take(MostFailedFits);
        return fits.FirstOrDefault() switch
        {
            null => [],
            { Failures: [] } sound => [ModelView.Of(sound)],
            var failed =>
            [
                ModelView.Of(failed),
                .. fits.Where(fit => fit.Failures.Length == 0).Take(1).Select(ModelView.Of),
            ],
        };
    }

    private static string Describe(Message record) =>
        record switch
        {
            Repair repair => $"{IsoTime.Format(repair.Time)}: repaired, or found sound",
            Inspection inspection =>
                $"{IsoTime.Format(inspection.Time)}: defects sized as {System.Text.Json.JsonSerializer.Serialize(inspection.Defects, PublishedJson.Options)}",
            Evidence evidence =>
                $"{IsoTime.Format(evidence.Time)}: {evidence.Component} is {evidence.Failed switch { true => "failed", false => "working", null => "unknown" }}",
            _ => throw new ArgumentException("It is no operator's record.", nameof(record)),
        };

    // The tail of the sensors is fitted anew for each of their rows, to the samples of the window that ends there.
    private static ModelView[] Extrapolation(SiteResults results, Asset asset, ResultRow row)
    {
        var sea = asset.Gaidai?.Limits.Length > 0 ? results.LineageOf(row).Curve(asset.Name) : null;
        var sensed =
            asset.Gaidai?.Sensors.Length > 0
            && results.OfSensors.RowAt(asset.Name, row.Time) is { } newest
            && row.Time - newest.Time <= results.Site.Sensors!.StaleAfter
                ? newest
                : (ResultRow?)null;
        FitReport?[] fits =
        [
            sea is null
                ? null
                : new("Gaidai tail of the sea state", sea.Time, 0, [$"{sea.Peaks} peaks, k = {sea.K}"], [], [])
                {
                    Inputs = sea.Inputs,
                },
            sensed is not { } own
                ? null
                : new(
                    "Gaidai tail of the sensors",
                    own.Time,
                    0,
                    [
                        $"the last {own[Catalogue.GaidaiHours.Column]:g4} hours of {string.Join(", ", asset.Gaidai!.Sensors.Select(limit => limit.Channel).Distinct())}",
                    ],
                    [],
                    []
                ),
        ];
        return [.. fits.OfType<FitReport>().Select(ModelView.Of)];
    }

    // Only pf_now is found in different ways from row to row.
    private static FigureOrigin OriginOf(FigureDefinition figure, SolvedBy method)
    {
        if (figure != Catalogue.PfNow || method == SolvedBy.Unstated)
        {
            return figure.Origin;
        }

        return new FigureOrigin(
            MethodOf(method),
            Seed: method == SolvedBy.Network ? SeedSource.Components : SeedSource.Now
        );
    }

    private static string MethodOf(SolvedBy method) =>
        method switch
        {
            SolvedBy.Formula => "The limit states themselves, since nothing in them is random",
            SolvedBy.Bounds => "Interval arithmetic over the asset's variables",
            SolvedBy.DesignPoint => "A search for the nearest failure, which lies too far away to sample",
            SolvedBy.LineSampling => "Line sampling from the design points",
            SolvedBy.ImportanceSampling => "Adaptive importance sampling",
            SolvedBy.MonteCarlo => "Plain sampling",
            _ => "Exact inference in the failure network",
        };
}
