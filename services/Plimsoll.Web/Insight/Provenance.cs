using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Web.Api;

namespace Plimsoll.Web.Insight;

/// <summary>Where the numbers of one row came from.</summary>
/// <param name="Site">The site's name.</param>
/// <param name="Asset">The asset's name.</param>
/// <param name="Time">The row's time.</param>
/// <param name="Release">The release that computed the row.</param>
/// <param name="Definition">The asset's block of the site file as it was then.</param>
/// <param name="Step">The site's step then.</param>
/// <param name="Inputs">The observed sea state.</param>
/// <param name="Quality">What quality control said of the sea state, and which other feeds stood in.</param>
/// <param name="WeatherForecast">When the row's weather forecast was issued.</param>
/// <param name="Records">What operators had recorded of the asset.</param>
/// <param name="Numbers">The row's computed numbers.</param>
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
    /// <param name="results">The site's results, or those of its sensors.</param>
    /// <param name="asset">The asset whose figures are traced.</param>
    /// <param name="row">One of the asset's rows there.</param>
    public static Provenance TraceRow(SiteResults results, Asset asset, ResultRow row)
    {
        var lineage = results.LineageOf(row);
        var definition = lineage.DefinitionOf(asset.Name);
        var variables = row.Columns.Names.Intersect(results.Site.Names).ToList();
        var tracer = new FigureTracer(results, asset, row);
        return new Provenance(
            results.Site.Name,
            asset.Name,
            IsoTime.Format(row.Time),
            definition?.Release,
            definition?.Text,
            definition is null ? null : Duration.Format(definition.Step),
            variables.Where(name => !double.IsNaN(row[name])).ToDictionary(name => name, name => row[name]),
            [.. row.Status.Notes.Where(note => note.About is { } name && variables.Contains(name))],
            Views.Time(row.Basis.Issued),
            [.. lineage.RecordsOf(asset.Name).Select(Describe)],
            [.. FiguresToTrace(row).Select(tracer.Trace)]
        );
    }

    /// <summary>Those that the row has a value of, or a note on.</summary>
    private static IEnumerable<FigureDefinition> FiguresToTrace(ResultRow row) =>
        row
            .Columns.Names.Where(column => !Catalogue.IsIntervalEnd(column))
            .Select(Catalogue.Find)
            .OfType<FigureDefinition>()
            .Where(figure => !double.IsNaN(row[figure]) || row.Status.NotesOn(figure.Column).Any());

    private static string Describe(Message record) =>
        record switch
        {
            Repair repair => $"{IsoTime.Format(repair.Time)}: repaired, or found sound",
            RepairUndone undone =>
                $"{IsoTime.Format(undone.Time)}: the repair of {IsoTime.Format(undone.Repair.Time)} was undone",
            Inspection { Findings: { } findings } inspection => $"{IsoTime.Format(inspection.Time)}: "
                + string.Join("; ", findings.Select(finding => $"{finding.Detail}: {finding.Describe()}")),
            Inspection inspection => $"{IsoTime.Format(inspection.Time)}: defects sized as {Json(inspection.Defects)}",
            Evidence evidence => $"{IsoTime.Format(evidence.Time)}: {evidence.Component} is {StateOf(evidence)}",
            _ => throw new ArgumentException("It is no operator's record.", nameof(record)),
        };

    private static string Json(Defect[] defects) => JsonSerializer.Serialize(defects, PublishedJson.Options);

    private static string StateOf(Evidence evidence) =>
        evidence.Failed switch
        {
            true => "failed",
            false => "working",
            null => "unknown",
        };
}
