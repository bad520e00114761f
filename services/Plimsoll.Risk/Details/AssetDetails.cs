using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Details;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Details;
using Plimsoll.Reliability.Methods;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk.Details;

/// <summary>
/// Follows an asset's details through its seas, samples and inspections, and gives their figures. Damage is added in
/// every row. The cracks are reviewed when their load has grown, which a storm does within hours.
/// </summary>
internal sealed class AssetDetails(Asset asset, long step, IState state)
{
    private const double GrowthBetweenReviews = 0.02;
    private const long LongestBetweenReviews = 7 * Duration.Day;

    // A command is dated by the clock, and the newest row can be this much older.
    private const long LongestLagOfRows = Duration.Day;

    private readonly DetailSettings settings = asset.Details!;
    private readonly StateKey<RecordedFindings> findingsKey = new($"detail_findings/{asset.Name}");
    private readonly StateKey<DetailReview> reviewKey = new($"detail_review/{asset.Name}");
    private DetailLedgers? ledgers;
    private List<Finding>? findings;

    private RecordedFindings Recorded => state.Get(findingsKey) ?? RecordedFindings.None;

    /// <summary>Those of the site file, and those that were recorded.</summary>
    private List<Finding> Findings => findings ??= Finding.Merge(settings.Findings, Recorded.Findings);

    private DetailLedgers Ledgers => ledgers ??= new DetailLedgers(asset, step, Findings, state);

    private Columns[] ColumnsOfDetails =>
        field ??= Array.ConvertAll(settings.All, detail => new Columns(detail, settings));

    public void Apply(Inspection inspection)
    {
        var recorded = Recorded;
        state.Set(
            findingsKey,
            new RecordedFindings(recorded.Version + 1, Finding.Merge(recorded.Findings, inspection.Findings ?? []))
        );
        findings = null;
        ledgers = null;
    }

    /// <summary>Counts a step, and adds the figures at its end unless it is late.</summary>
    public void AddTo(RowDraft row, SeaState sea)
    {
        Ledgers.Add(sea);
        if (!sea.Late)
        {
            AddFigures(row, sea.Start, sea.Start + step);
        }
    }

    /// <summary>Counts a block of samples, and adds the figures at its end.</summary>
    public void AddTo(RowDraft row, SensorBlock block)
    {
        Ledgers.Add(block.End, block.Channels, block.Seconds, block.Points());
        var end = (long)block.End;
        AddFigures(row, end, end);
        if (settings.Sensors.Intersect(block.Dead).ToList() is { Count: > 0 } dead)
        {
            NoteOnAll(row, Reason.Partial.Naming(dead));
        }
    }

    /// <summary>A date as the number YYYYMMDD, since a row holds only numbers.</summary>
    private static double DateNumber(long time)
    {
        var date = DateTimeOffset.FromUnixTimeSeconds(Math.Min(time, DateTimeOffset.MaxValue.ToUnixTimeSeconds()));
        return (10_000 * date.Year) + (100 * date.Month) + date.Day;
    }

    /// <param name="row">The row.</param>
    /// <param name="closed">The time up to which its data cannot come again. A review rests on that alone.</param>
    /// <param name="end">The end of its data.</param>
    private void AddFigures(RowDraft row, long closed, long end)
    {
        if (end <= settings.InService)
        {
            NoteOnAll(row, Reason.NotInService);
            return;
        }

        var review = ReviewAt(Math.Max(closed, settings.InService), end);
        foreach (var (column, value) in review.Values)
        {
            row.Values[column] = value;
        }

        row.Notes.AddRange(review.Notes);
        AddDamage(row, review, end);
        AddDueDates(row, review, end);
    }

    private DetailReview ReviewAt(long closed, long end)
    {
        var recorded = Recorded;
        var known = Findings.FindAll(finding =>
            finding.Day() < end || (finding.Day() < end + LongestLagOfRows && recorded.Findings.Contains(finding))
        );
        var basis = $"{Ledgers.Fingerprint} {recorded.Version} {known.Count}";
        var review = state.Get(reviewKey);
        if (review is null || review.Basis != basis || IsOutdated(review, closed))
        {
            var time = known.Select(finding => finding.Day()).Append(closed).Max();
            review = new DetailReviewer(settings, Ledgers, known, time).Review(basis);
            state.Set(reviewKey, review);
        }

        return review;
    }

    private bool IsOutdated(DetailReview review, long time)
    {
        if (Math.Abs(time - review.Time) >= LongestBetweenReviews)
        {
            return true;
        }

        foreach (var (place, reviewed) in review.Details.Index())
        {
            if (Ledgers.Of(settings.All[place])?.Tally is not { } tally)
            {
                continue;
            }

            if (HasLoadChanged(place, reviewed, tally))
            {
                return true;
            }
        }

        return false;
    }

    private bool HasLoadChanged(int place, ReviewedDetail? reviewed, LoadTally tally)
    {
        if (reviewed is null)
        {
            // Its load was unknown at the review, and may be known by now.
            return tally.Seconds >= SeasonRates.FewestSeconds;
        }

        var growth = ColumnsOfDetails[place].Sum.In(tally.Loads) - reviewed.TalliedLoad;
        return Math.Abs(growth) > GrowthBetweenReviews * reviewed.Yearly;
    }

    private void AddDamage(RowDraft row, DetailReview review, long end)
    {
        if (review.WorstOnCurve is not { } worst)
        {
            return;
        }

        var most = 0.0;
        foreach (var (place, reviewed) in review.Details.Index())
        {
            if (reviewed is not null && settings.All[place].Sn is not null)
            {
                var damage = DamageAt(end, review, place).Total;
                row.Values[ColumnsOfDetails[place].Damage] = damage;
                most = Math.Max(most, damage);
            }
        }

        row.Set(DetailFigures.Damage, most);
        var curve = settings.All[worst.Detail].Sn!.Failure;
        var failure = worst.Doubt.EstimateFailure(
            damage => curve.HazardAt(damage, worst.Slope),
            borne: default,
            DamageAt(end, review, worst.Detail)
        );
        row.Set(DetailFigures.Pf, failure);
        if (failure.Value <= FailureProbability.ForecastFloor)
        {
            row.Note(DetailFigures.Pf, Reason.UpperBound);
        }
    }

    /// <summary>
    /// The damage at the review, with what was observed since, and a charge for the rest of that time.
    /// </summary>
    private Load DamageAt(long end, DetailReview review, int place)
    {
        var reviewed = review.Details[place]!;
        var observed = 0.0;
        var seconds = 0.0;
        if (Ledgers.Of(settings.All[place]) is { } ledger)
        {
            var sum = ColumnsOfDetails[place].Sum;
            var inNewestStep = ledger.Open is { } open ? sum.In(open.Loads) : 0;
            observed = sum.In(ledger.Tally.Loads) - reviewed.TalliedLoad + inNewestStep;
            seconds = ledger.Tally.Seconds - reviewed.TalliedSeconds + (ledger.Open?.Seconds ?? 0);
        }

        // It is negative where late steps have filled in time that the review charged.
        var charged = reviewed.Rate * (end - review.Time - seconds);
        return new Load(
            Math.Max(0, reviewed.Load.Total + observed + charged),
            Math.Max(0, reviewed.Load.Charged + charged)
        );
    }

    private void AddDueDates(RowDraft row, DetailReview review, long end)
    {
        double DaysTo(long due) => Series.DayOf(due) - Series.DayOf(end - 1);

        long? soonest = null;
        var overdue = new List<(long Due, string Name)>();
        foreach (var (place, reviewed) in review.Details.Index())
        {
            if (reviewed?.Due is not { } due)
            {
                continue;
            }

            row.Values[ColumnsOfDetails[place].InspectionDays] = DaysTo(due);
            soonest = Math.Min(due, soonest ?? due);
            if (DaysTo(due) < 0)
            {
                overdue.Add((due, settings.All[place].Name));
            }
        }

        if (soonest is { } first)
        {
            row.Set(DetailFigures.InspectionDays, DaysTo(first));
            row.Set(DetailFigures.InspectionDate, DateNumber(first));
        }

        if (overdue.Count > 0)
        {
            var names = overdue.OrderBy(each => each.Due).Select(each => each.Name);
            row.Note(DetailFigures.InspectionDays, DetailReviewer.Naming(Reason.InspectionOverdue, names));
        }
    }

    private void NoteOnAll(RowDraft row, Remark remark)
    {
        foreach (var figure in (FigureDefinition[])[DetailFigures.Damage, DetailFigures.CrackPfYear])
        {
            if (figure.Block.IsIn(asset))
            {
                row.Note(figure, remark);
            }
        }
    }

    /// <summary>What is needed of a detail in every row, and is too costly to look up each time.</summary>
    private sealed class Columns(Detail detail, DetailSettings settings)
    {
        public string Damage { get; } = DetailFigures.DamageOf.Column + detail.Name;

        public string InspectionDays { get; } = DetailFigures.InspectionDaysOf.Column + detail.Name;

        public LeadingSum Sum { get; } = LeadingSum.Of(detail, settings);
    }
}
