using Plimsoll.Common;
using Plimsoll.Domain.Details;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Details;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;

namespace Plimsoll.Risk.Details;

/// <summary>Works out the figures of an asset's details at one time.</summary>
/// <param name="settings">The details.</param>
/// <param name="ledgers">Their loads.</param>
/// <param name="findings">The inspections up to that time.</param>
/// <param name="time">The time.</param>
internal sealed class DetailReviewer(DetailSettings settings, DetailLedgers ledgers, List<Finding> findings, long time)
{
    // An inspection that is not due within this time is said to be due at its end, or later.
    private const long Horizon = 100 * Duration.Year;

    // A status names no more details than this for one reason.
    private const int MostNamed = 5;

    private readonly RowDraft row = new();

    public static Remark Naming(Reason reason, IEnumerable<string> names) => reason.Naming(names.Take(MostNamed));

    public DetailReview Review(string basis)
    {
        var loads = Array.ConvertAll(settings.All, ledgers.LoadsOf);
        var reviewed = settings.All.Zip(loads, Begin).ToArray();
        var worstOnCurve = ReviewCurves(KnownOf(loads, detail => detail.Sn is not null, DetailFigures.Damage), loads);
        ReviewCracks(KnownOf(loads, detail => detail.Crack is not null, DetailFigures.CrackPfYear), loads, reviewed);
        return new DetailReview(basis, time, row.Values, [.. row.Notes], reviewed) { WorstOnCurve = worstOnCurve };
    }

    private ReviewedDetail? Begin(Detail detail, DetailLoads loads)
    {
        if (!loads.AreKnown)
        {
            return null;
        }

        var curve = loads.Leading;
        var tally = ledgers.Of(detail)?.Tally;
        return new ReviewedDetail(
            curve.Between(settings.InService, time),
            curve.Rates.Yearly,
            curve.Rates.RateAt(time),
            tally is null ? 0 : LeadingSum.Of(detail, settings).In(tally.Loads),
            tally?.Seconds ?? 0
        );
    }

    /// <summary>The places of the details of a kind whose loads are known. It notes what those loads rest on.</summary>
    private int[] KnownOf(DetailLoads[] loads, Predicate<Detail> isOfKind, FigureDefinition figure)
    {
        var places = Enumerable.Range(0, loads.Length).Where(place => isOfKind(settings.All[place])).ToArray();
        var known = Array.FindAll(places, place => loads[place].AreKnown);
        if (known.Length < places.Length)
        {
            row.Note(
                figure,
                known.Length == 0 ? Reason.TooLittleData : Naming(Reason.Partial, NamesOf(places.Except(known)))
            );
        }

        foreach (var remark in known.SelectMany(place => loads[place].RemarksAt(time)).Distinct())
        {
            row.Note(figure, remark);
        }

        return known;
    }

    private WorstOnCurve? ReviewCurves(int[] places, DetailLoads[] loads)
    {
        if (places.Length == 0)
        {
            return null;
        }

        var lives = places.ToDictionary(place => place, place => new SnLife(settings.All[place], loads[place]));
        SetWorst(
            DetailFigures.PfYear,
            places.ToDictionary(place => place, place => lives[place].FailureInYearFrom(time))
        );

        // Below the floor of the probabilities, the damage tells the details apart.
        var worst = places.MaxBy(place => (lives[place].FailureBy(time).Value, lives[place].DamageAt(time).Total));
        return new WorstOnCurve(worst, lives[worst].Slope, lives[worst].Doubt);
    }

    private void ReviewCracks(int[] places, DetailLoads[] loads, ReviewedDetail?[] reviewed)
    {
        var unknown = findings
            .Select(finding => finding.Detail)
            .Except(settings.All.Where(detail => detail.Crack is not null).Select(detail => detail.Name));
        NoteAny(DetailFigures.CrackPfYear, Reason.UnknownDetail, [.. unknown]);
        if (places.Length == 0)
        {
            return;
        }

        var cracks = places.ToDictionary(
            place => place,
            place => CrackLife.After(settings.All[place], settings, loads[place], findings)
        );
        var failures = places.ToDictionary(place => place, place => cracks[place].FailureInYearFrom(time));
        SetWorst(DetailFigures.CrackPfYear, failures);
        foreach (var (place, failure) in failures)
        {
            row.Set(DetailFigures.CrackPfYearOf.For(settings.All[place].Name), failure);
        }

        row.Set(DetailFigures.CrackDepth, cracks.Values.Max(crack => crack.MeanDepthAt(time)));
        NoteAny(
            DetailFigures.CrackPfYear,
            Reason.UnexpectedCrack,
            NamesOf(places.Where(place => cracks[place].IsSurprised))
        );
        ReviewDueDates(Array.FindAll(places, place => settings.All[place].HasDueDate), cracks, reviewed);
    }

    private void ReviewDueDates(int[] places, Dictionary<int, CrackLife> cracks, ReviewedDetail?[] reviewed)
    {
        var dues = places.ToDictionary(place => place, place => cracks[place].NextDue(time + Horizon));
        foreach (var (place, due) in dues)
        {
            reviewed[place] = reviewed[place]! with { Due = due ?? time + Horizon };
        }

        var soonestFirst = places.Where(place => dues[place] is not null).OrderBy(place => dues[place]).ToList();
        if (soonestFirst.Count == 0 && places.Length > 0)
        {
            row.Note(DetailFigures.InspectionDays, Reason.LowerBound);
        }

        if (soonestFirst.Count > 0 && settings.All.Length > 1)
        {
            row.Note(DetailFigures.InspectionDays, Reason.GovernedBy.Naming(NamesOf(soonestFirst.Take(1))));
        }

        var hopeless = soonestFirst.Where(place =>
            cracks[place].CannotMeetTargetAt(Math.Max(time, dues[place]!.Value))
        );
        NoteAny(DetailFigures.InspectionDays, Reason.InspectionCannotMeetTarget, NamesOf(hopeless.Take(MostNamed)));
    }

    private void SetWorst(FigureDefinition figure, Dictionary<int, Estimate> estimates)
    {
        var worst = estimates.Values.Aggregate((one, other) => one.AtLeast(other));
        row.Set(figure, worst);
        if (worst.Value <= FailureProbability.ForecastFloor)
        {
            row.Note(figure, Reason.UpperBound);
        }
        else if (settings.All.Length > 1)
        {
            row.Note(
                figure,
                Reason.GovernedBy.Naming(settings.All[estimates.MaxBy(each => each.Value.Value).Key].Name)
            );
        }
    }

    private void NoteAny(FigureDefinition figure, Reason reason, List<string> names)
    {
        if (names.Count > 0)
        {
            row.Note(figure, Naming(reason, names));
        }
    }

    private List<string> NamesOf(IEnumerable<int> places) => [.. places.Select(place => settings.All[place].Name)];
}
