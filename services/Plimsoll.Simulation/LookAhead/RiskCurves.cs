using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Forecasts;
using Plimsoll.Models.LookAhead;
using Plimsoll.Reliability.Structures;
using Plimsoll.Simulation.Forecasts;
using Plimsoll.Statistics;

namespace Plimsoll.Simulation.LookAhead;

/// <summary>
/// Makes the assets' accumulating probabilities of failure from one step. A curve passes through the figures that were
/// published, and through the longer model's own at its horizons. In between it rises as the paths fail.
/// </summary>
internal sealed class RiskCurves(Site site, LookAheadPlan plan, WeatherModel model, KnownWeather known, ulong seed)
{
    private const int Paths = 48;

    // The hours at which the paths are judged for the curve's shape.
    private static readonly int[] ShapeHours = [1, 3, 6, 9, 12, 18, 24, 30, 36, 42, 48, 56, 64, 72];

    private readonly WeatherOutlook weather = new(model, known, site.Step, Paths, seed);

    /// <param name="asset">The asset.</param>
    /// <param name="structure">Its structure; null if it cannot be judged.</param>
    /// <param name="published">Its figures of the step.</param>
    /// <param name="times">The times of the outlook.</param>
    public RiskCurve Make(Asset asset, Structure? structure, Assessment published, long[] times)
    {
        var given = AnchorsOf(site.Horizons, published.BlockValues);
        var remarks = RemarksOf(site.Horizons, published.Notes);
        var leads = Array.ConvertAll(times, time => time - known.Present.Start);

        // What the row does not know, the outlook does not claim to.
        if (structure is null || (site.Horizons.Length > 0 && given.Count == 0))
        {
            var why = remarks.DefaultIfEmpty(Reason.TooLittleData);
            return new HazardCurve(anchors: [], shape: []).Draw(asset.Name, known.Present.Start, leads, why);
        }

        var risk = new PeriodRisk(structure);
        var fit = model.Library is null ? null : new WeatherFit(site.Step, model, Unobserved: [], HasFailed: false);
        var outlook = new AssetOutlook(plan.Site, asset with { WeatherWindow = null }, known.Present, fit);
        var own = outlook.Judge(weather, risk);
        var anchors = Joined(given, AnchorsOf(plan.Site.Horizons, own.Values));
        remarks.AddRange(RemarksOf(plan.Site.Horizons, own.Notes));

        // The floor of the figures shows in the curve itself.
        var said = remarks.Distinct().Where(remark => remark.Reason != Reason.UpperBound);
        return new HazardCurve(anchors, ShapeOf(asset, risk)).Draw(asset.Name, known.Present.Start, leads, said);
    }

    private static List<Anchor> AnchorsOf(Horizon[] horizons, Dictionary<string, double> values) =>
        [
            .. horizons
                .Where(horizon => values.ContainsKey(horizon.Figure.Column))
                .Select(horizon => new Anchor(
                    horizon.Seconds,
                    new Estimate(values[horizon.Figure.Column], values[horizon.Figure.Low], values[horizon.Figure.High])
                )),
        ];

    private static List<Remark> RemarksOf(Horizon[] horizons, IEnumerable<StatusNote> notes) =>
        [
            .. notes
                .Where(note => Array.Exists(horizons, horizon => horizon.Figure.Column == note.About))
                .Select(note => note.Remark)
                .Distinct(),
        ];

    // The published figures stand, and each of the others is held between those on either side of it.
    private static List<Anchor> Joined(List<Anchor> given, List<Anchor> own)
    {
        var anchors = new List<Anchor>(given);
        foreach (var (lead, estimate) in own.Where(anchor => !given.Exists(other => other.Lead == anchor.Lead)))
        {
            var least = given.FindLast(other => other.Lead < lead)?.Estimate ?? default;
            var most = given.Find(other => other.Lead > lead)?.Estimate ?? Estimate.Exactly(1);
            var raised = estimate.AtLeast(least);
            var held = new Estimate(
                Math.Min(raised.Value, most.Value),
                Math.Min(raised.Low, most.Low),
                Math.Min(raised.High, most.High)
            );
            anchors.Add(new Anchor(lead, held));
        }

        return [.. anchors.OrderBy(anchor => anchor.Lead)];
    }

    // The paths of the longest period that can be forecast, cut short at each of some hours.
    private List<Anchor> ShapeOf(Asset asset, PeriodRisk risk)
    {
        bool HasEveryVariable(PeriodOutlook? outlook) =>
            outlook is not null
            && Array.TrueForAll(asset.Variables, variable => outlook.Paths.Values[(int)variable] is not null);
        var periods = plan.Site.Horizons.Select(horizon => horizon.Period).Reverse();
        var whole = periods.SelectMany(SourcesOf).FirstOrDefault(HasEveryVariable);
        if (whole is null)
        {
            return [];
        }

        var ends = ShapeHours.Select(hours => model.StopsOf(new ForecastPeriod(0, hours * Duration.Hour)).End);
        return
        [
            .. ends.Distinct()
                .Where(end => end <= whole.Period.End)
                .Select(end => new Anchor(
                    end * model.Spacing,
                    risk.FailureIn(whole with { Period = whole.Period with { End = end } })
                )),
        ];

        IEnumerable<PeriodOutlook?> SourcesOf(ForecastPeriod period)
        {
            yield return weather.Guided(period, asset.Variables);
            yield return weather.Own(period);
        }
    }
}
