using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Insight;

namespace Plimsoll.Web.Api;

/// <summary>Results in the shapes that the API, the report and the commands show as JSON.</summary>
internal static class Views
{
    public static string? Time(long? time) => time is null ? null : IsoTime.Format(time.Value);

    /// <summary>One value of a row as it is published; null if it is unknown.</summary>
    public static double? Cell(ResultRow row, string column) =>
        PublishedNumbers.Number(row[column], row.Columns, row.Columns[column]);

    /// <summary>A row with the columns of risk.csv; null stands for an empty cell.</summary>
    public static Dictionary<string, object?> Row(ResultRow row)
    {
        var view = new Dictionary<string, object?>
        {
            ["time"] = IsoTime.Format(row.Time),
            ["asset"] = row.Asset,
            ["status"] = row.Status,
        };
        for (var column = 0; column < row.Columns.Names.Length; column++)
        {
            view[row.Columns.Names[column]] = PublishedNumbers.Number(row.Values[column], row.Columns, column);
        }

        if (row.Columns.Names.Contains(Catalogue.PfNow.Column))
        {
            view[ResultRow.GoverningColumn] = row.Governing;
        }

        return view;
    }

    /// <summary>The time bases of an asset's figures, and which of the optional ones it has.</summary>
    public static object Settings(Site site, Asset asset) =>
        new
        {
            Step = Duration.Format(site.Step),
            Window = Duration.Format(site.Window),
            Horizons = site.Horizons.Select(horizon => horizon.Label),
            WeatherWindow = asset.WeatherWindow is { } window ? WeatherWindowSettings(window) : null,
            GaidaiHorizon = asset.Gaidai is null ? null : Duration.Format(asset.Gaidai.Horizon),
            Components = asset.Network?.Graph.Components.Select(component => component.Name),
            Corrosion = asset.Corrosion is not null,
            Riser = asset.Riser is not null,
            Sensors = asset.HasSensors ? SensorSettings(site, asset) : null,
            HasLimitStates = asset.Structure.LimitStates.Count > 0,
            IsWork = OperationView.StandsForWork(asset),
            Published = asset.Published.Names,
            HasMotions = asset.Motions.Count > 0,
            Figures = FiguresOf(site, asset),
            SensorFigures = FiguresOf(site, asset).Where(column => SiteColumns.IsOfSensors(asset, column)),
            StaleAfter = Duration.Format(site.StaleAfter),
            Variables = asset.Variables.Select(site.NameOf),
            Rules = site.Alerts.Where(rule => rule.Assets.Contains(asset.Name)).Select(Rule),
            AcceptableReliability = asset.Resilience?.Policy.AcceptableReliability,
        };

    public static object Silence(Silence silence) =>
        new
        {
            silence.Id,
            Since = IsoTime.Format(silence.Time),
            Until = IsoTime.Format(silence.Until),
            silence.Alert,
            silence.Asset,
            silence.Comment,
        };

    public static IEnumerable<object> Models(SiteSummary summary) =>
        summary.Fits.Values.Select(fit => new
        {
            fit.Model,
            Version = ModelView.VersionOf(fit),
            Time = IsoTime.Format(fit.Time),
            Days = Math.Round(fit.Days, 1),
            fit.Parts,
            fit.Failures,
        });

    private static IEnumerable<string> FiguresOf(Site site, Asset asset) =>
        Catalogue.All.SelectMany(figure => figure.At(site, asset)).Select(figure => figure.Column);

    private static object WeatherWindowSettings(WeatherWindow window) =>
        new
        {
            Length = Duration.Format(window.Length),
            window.Below,
            Within = Duration.Format(window.Within),
        };

    private static object SensorSettings(Site site, Asset asset) =>
        new
        {
            Window = Duration.Format(site.Sensors!.Window),
            LevelProbability = asset.Gaidai?.Sensors.Length > 0 ? asset.Gaidai.LevelProbability : (double?)null,
            Fatigue = asset.Fatigue.Select(detail => detail.Channel),
        };

    private static object Rule(AlertRule rule) =>
        new
        {
            rule.Name,
            Figure = rule.Column,
            rule.Rising,
            Level = rule.FireLevel,
            rule.Severity,
        };
}
