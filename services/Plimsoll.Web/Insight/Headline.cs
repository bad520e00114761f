using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Web.Api;

namespace Plimsoll.Web.Insight;

internal enum TrendDirection
{
    Falling,
    Steady,
    Rising,
}

/// <summary>
/// The one probability that stands for an asset's present: the largest of those that speak of the coming day.
/// </summary>
/// <param name="Figure">The figure's column.</param>
/// <param name="Within">Its time basis.</param>
/// <param name="Value">Its value; null if every candidate is unknown.</param>
/// <param name="Low">The lower end of its 95% interval.</param>
/// <param name="High">The upper end.</param>
/// <param name="Trend">How it has changed in three hours, or else in six; null if that is not known.</param>
/// <param name="Notes">What the row's status says of it, and of the candidates that are unknown.</param>
/// <param name="Unknown">The figures that might have been larger, but are unknown.</param>
internal sealed record Headline(
    string Figure,
    string Within,
    double? Value,
    double? Low,
    double? High,
    TrendDirection? Trend,
    StatusNote[] Notes,
    string[] Unknown
)
{
    private const long TrendSpan = 3 * Duration.Hour;

    // A change of the odds by less than this factor is not shown as a trend.
    private const double TrendFactor = 1.5;

    // Probabilities above this count as equal when a trend is judged.
    private const double NearlyCertain = 0.99;

    /// <summary>The probability within a day, by which headlines of different time bases are ranked.</summary>
    internal double DailyProbability { get; private init; }

    /// <param name="results">The site's results.</param>
    /// <param name="asset">The asset whose headline is chosen.</param>
    /// <param name="seaRow">The asset's row, if that is fresh.</param>
    /// <param name="sensorRow">The row of its sensors, if that is fresh.</param>
    /// <returns>Null for an asset that has no probability.</returns>
    public static Headline? Choose(SiteResults results, Asset asset, ResultRow? seaRow, ResultRow? sensorRow)
    {
        var candidates = Candidates(results, asset, seaRow, sensorRow).ToList();
        if (candidates.Count == 0)
        {
            return null;
        }

        var unknown = candidates.FindAll(candidate => candidate.Value is null);
        var known = candidates.Where(candidate => candidate.Value is not null);
        var largest = known.MaxBy(candidate => candidate.DailyProbability) ?? candidates[0];
        var ofUnknown = unknown.SelectMany(candidate => candidate.Notes);
        var ofOthers = candidates.SelectMany(candidate => candidate.Notes).Where(MayErrLow);
        var ofSea = seaRow is { } row ? DoubtsOn(results.Site, asset, row) : [];
        return largest with
        {
            Notes = [.. largest.Notes.Union(ofUnknown).Union(ofOthers).Union(ofSea)],
            Unknown = [.. unknown.Select(candidate => candidate.Figure)],
        };
    }

    /// <summary>The notes which say that a variable that an asset reads was not soundly measured.</summary>
    public static IEnumerable<StatusNote> DoubtsOn(Site site, Asset asset, ResultRow row)
    {
        var ofVariables = asset.Variables.SelectMany(variable => row.Status.NotesOn(site.NameOf(variable)));
        var suspect = ofVariables.Where(note => note.Remark.Reason == Reason.Suspect);
        return row.Status.NotesOn(Catalogue.PfNow.Column).Where(MayErrLow).Concat(suspect);
    }

    /// <summary>A probability over a longer time is spread evenly over its days.</summary>
    public static double WithinADay(double probability, long timeBasis)
    {
        if (timeBasis <= Duration.Day)
        {
            return probability;
        }

        return -NearZero.Expm1(NearZero.Log1p(-probability) * Duration.Day / timeBasis);
    }

    private static bool MayErrLow(StatusNote note)
    {
        var reason = note.Remark.Reason;
        return reason == Reason.Inferred || reason == Reason.Partial || reason == Reason.LowerBound;
    }

    private static IEnumerable<Headline> Candidates(
        SiteResults results,
        Asset asset,
        ResultRow? seaRow,
        ResultRow? sensorRow
    )
    {
        var site = results.Site;
        if (asset.Structure.LimitStates.Count > 0)
        {
            var longestWithinADay = site
                .Horizons.Where(horizon => horizon.Seconds <= Duration.Day)
                .MaxBy(horizon => horizon.Seconds);
            if ((longestWithinADay ?? site.Horizons.MinBy(horizon => horizon.Seconds)) is { } chosen)
            {
                yield return Read(results, seaRow, chosen.Figure, chosen.Seconds) with
                {
                    Within = chosen.Label,
                };
            }

            yield return Read(results, seaRow, Catalogue.PfNow, site.Step);
        }

        if (asset.Gaidai is { Sensors.Length: > 0 } gaidai)
        {
            yield return Read(results.OfSensors, sensorRow, Catalogue.GaidaiPf, gaidai.Horizon);
        }

        if (asset.Corrosion is not null)
        {
            yield return Read(results, seaRow, Catalogue.PipePfYear, Duration.Year);
        }
    }

    private static Headline Read(SiteResults results, ResultRow? fresh, FigureDefinition figure, long timeBasis)
    {
        var notes = (fresh?.Status.Notes ?? []).Where(note =>
            note.About == figure.Column || note.About == StatusNote.Network
        );
        var unknown = new Headline(figure.Column, Duration.Format(timeBasis), null, null, null, null, [.. notes], []);
        if (fresh is not { } row || double.IsNaN(row[figure]))
        {
            return unknown;
        }

        return unknown with
        {
            Value = Views.Cell(row, figure.Column),
            Low = Views.Cell(row, figure.Low),
            High = Views.Cell(row, figure.High),
            Trend = TrendOf(results, row, figure),
            DailyProbability = WithinADay(row[figure], timeBasis),
        };
    }

    private static TrendDirection? TrendOf(SiteResults results, ResultRow row, FigureDefinition figure)
    {
        // A storm that builds for a day can raise a forecast too evenly to show in one span.
        var span = Math.Max(TrendSpan, results.Step);
        var recent = TrendOver(span, results, row, figure);
        if (recent != TrendDirection.Steady)
        {
            return recent;
        }

        return TrendOver(2 * span, results, row, figure) ?? recent;
    }

    private static TrendDirection? TrendOver(long span, SiteResults results, ResultRow row, FigureDefinition figure)
    {
        var endOfEarlierStep = row.Start - span + results.Step - 1;
        if (results.RowAt(row.Asset, endOfEarlierStep) is not { } earlier || row.Start - earlier.Start > 2 * span)
        {
            return null;
        }

        return (Odds(row[figure]) / Odds(earlier[figure])) switch
        {
            double.NaN => null,
            > TrendFactor => TrendDirection.Rising,
            < 1 / TrendFactor => TrendDirection.Falling,
            _ => TrendDirection.Steady,
        };
    }

    // No change below the forecasts' floor matters to anyone.
    private static double Odds(double probability)
    {
        var bounded = Math.Clamp(probability, FailureProbability.ForecastFloor, NearlyCertain);
        return bounded / (1 - bounded);
    }
}
