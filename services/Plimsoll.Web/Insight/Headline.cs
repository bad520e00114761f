using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Web.Insight;

internal enum Trend
{
    Falling,
    Steady,
    Rising,
}

/// <summary>The one probability that stands for an asset's present: the largest of those that speak of the coming day.</summary>
/// <param name="Figure">Its column.</param>
/// <param name="Within">Its time basis.</param>
/// <param name="Value">Its value; null if they are all unknown.</param>
/// <param name="Low">The lower end of its 95% interval.</param>
/// <param name="High">The upper end.</param>
/// <param name="Trend">How it has changed in three hours; null if that is not known.</param>
/// <param name="Notes">What the row's status says of it, and of those that are unknown.</param>
/// <param name="Unknown">The figures that might have been larger, but are unknown.</param>
internal sealed record Headline(
    string Figure,
    string Within,
    double? Value,
    double? Low,
    double? High,
    Trend? Trend,
    StatusNote[] Notes,
    string[] Unknown
)
{
    private const long TrendSpan = 3 * Duration.Hour;

    // A forecast wobbles from hour to hour by less than this factor.
    private const double TrendFactor = 1.5;

    // No change below this matters to anyone, and forecasts resolve no further.
    private const double Negligible = 1e-9;

    /// <summary>The probability within a day, by which headlines of different time bases are ranked.</summary>
    internal double Daily { get; private init; }

    /// <param name="results">The site's results.</param>
    /// <param name="asset">The asset.</param>
    /// <param name="sea">Its row if that is fresh.</param>
    /// <param name="sensed">That of its sensors, if it is fresh.</param>
    /// <returns>Null for an asset that has no probability.</returns>
    public static Headline? Of(SiteResults results, Asset asset, ResultRow? sea, ResultRow? sensed)
    {
        var site = results.Site;
        var fails = asset.Structure.LimitStates.Count > 0;
        var horizon = site.Horizons.Where(each => each.Seconds <= Duration.Day).MaxBy(each => each.Seconds)
            ?? site.Horizons.MinBy(each => each.Seconds);
        Headline?[] all =
        [
            fails && horizon is not null
                ? Of(results, sea, horizon.Figure.Column, horizon.Seconds, horizon.Label)
                : null,
            fails ? Of(results, sea, Catalogue.PfNow.Column, site.Step) : null,
            asset.Gaidai is { Sensors.Length: > 0 } gaidai
                ? Of(results.OfSensors, sensed, Catalogue.GaidaiPf.Column, gaidai.Horizon)
                : null,
            asset.Corrosion is null ? null : Of(results, sea, Catalogue.PipePfYear.Column, Duration.Year),
        ];
        var own = all.OfType<Headline>().ToList();
        var lacking = all.OfType<Headline>().Where(each => each.Value is null).ToList();
        return own.MaxBy(each => each.Value is null ? -1 : each.Daily) is { } largest
            ? largest with
            {
                Notes = [.. largest.Notes.Union(lacking.SelectMany(each => each.Notes))],
                Unknown = [.. lacking.Select(each => each.Figure)],
            }
            : null;
    }

    private static Headline Of(SiteResults results, ResultRow? fresh, string figure, long seconds, string? label = null)
    {
        StatusNote[] notes =
        [
            .. (fresh?.Status.Notes ?? []).Where(note => note.About == figure || note.About == StatusNote.Network),
        ];
        var unknown = new Headline(figure, label ?? Duration.Format(seconds), null, null, null, null, notes, []);
        if (fresh is not { } row || double.IsNaN(row[figure]))
        {
            return unknown;
        }

        double? Cell(string column) => Published.Number(row[column], row.Columns, row.Columns[column]);
        var span = Math.Max(TrendSpan, results.Step);
        var before =
            results.RowAt(row.Asset, row.Start - span + results.Step - 1) is { } earlier
            && row.Start - earlier.Start <= 2 * span
                ? earlier[figure]
                : double.NaN;
        return unknown with
        {
            Value = Cell(figure),
            Low = Cell(figure + FigureDefinition.LowEnding),
            High = Cell(figure + FigureDefinition.HighEnding),
            Trend = (Odds(row[figure]) / Odds(before)) switch
            {
                double.NaN => null,
                > TrendFactor => Insight.Trend.Rising,
                < 1 / TrendFactor => Insight.Trend.Falling,
                _ => Insight.Trend.Steady,
            },
            Daily =
                seconds <= Duration.Day
                    ? row[figure]
                    : -NearZero.Expm1(NearZero.Log1p(-row[figure]) * Duration.Day / seconds),
        };
    }

    private static double Odds(double probability) =>
        Math.Clamp(probability, Negligible, 0.99) / (1 - Math.Clamp(probability, Negligible, 0.99));
}
