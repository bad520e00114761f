using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Details;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Details;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Studies.Assessments;

/// <summary>Assesses one detail at a date, and plans its inspections up to the end of the design life.</summary>
internal sealed class DetailStudy
{
    // The plan of an asset that has no design life, or has outlived it, is for this many years.
    private const int YearsBeyondLife = 10;

    private const long DueHorizon = 100 * Duration.Year;

    // A crack model that gives this much less than the S-N curve has not been tuned to it.
    private const double MostDisagreement = 10;

    private readonly Detail detail;
    private readonly DetailSettings settings;
    private readonly DetailLoads loads;
    private readonly long time;
    private readonly int lastAge;
    private readonly Finding[] findings;
    private readonly List<Remark> remarks = [];

    private DetailStudy(Asset asset, Detail detail, DetailLoads loads, long time)
    {
        this.detail = detail;
        this.loads = loads;
        this.time = time;
        settings = asset.Details!;
        var age = asset.Ageing.AgeAt(time);
        lastAge = asset.Ageing.YearsOfLife > age ? asset.Ageing.YearsOfLife : (int)Math.Ceiling(age) + YearsBeyondLife;
        findings =
        [
            .. settings
                .Findings.Where(each => each.Detail == detail.Name && each.Time <= time)
                .OrderBy(each => each.Time),
        ];
    }

    /// <param name="asset">An asset with details.</param>
    /// <param name="ledgers">What a record holds of their loads.</param>
    /// <param name="time">The date of the assessment, not before the asset was new.</param>
    public static DetailAssessment[] AssessAll(Asset asset, DetailLedgers ledgers, long time) =>
        Concurrently.Map(asset.Details!.All, Environment.ProcessorCount, detail =>
            new DetailStudy(asset, detail, ledgers.LoadsOf(detail), time).Run()
        );

    private DetailAssessment Run()
    {
        if (!loads.AreKnown)
        {
            return new DetailAssessment(detail, [Reason.TooLittleData])
            {
                Findings = findings,
                Verdict = detail.Target is null ? null : Verdict.Undecided,
            };
        }

        remarks.AddRange(loads.RemarksAt(time));
        var sn = detail.Sn is null ? null : new SnLife(detail, loads);
        var past = detail.Crack is null ? [] : CracksSoFar();
        var crack = past.LastOrDefault();
        var due = detail.HasDueDate ? crack!.NextDue(time + DueHorizon) : null;
        var planned = new List<CrackLife>();
        var plan = due is null ? [] : PlanFrom(crack!, planned);
        var years = Enumerable.Range(1, lastAge).Select(age => YearOf(age, sn, past, planned)).ToArray();
        NoteDoubts(crack, due, plan, years[^1]);
        return new DetailAssessment(detail, [.. remarks])
        {
            Present = new DetailYear((double)(time - settings.InService) / Duration.Year + 1)
            {
                Damage = sn?.DamageAt(time).Total,
                SnSinceNew = sn?.FailureBy(time),
                Sn = sn?.FailureInYearFrom(time),
                Crack = crack?.FailureInYearFrom(time),
            },
            Coverage = loads.CoverageAt(time),
            CrackDepth = crack?.MeanDepthAt(time),
            Findings = findings,
            Due = due,
            Plan = plan,
            IsPlanOpen = crack is { CanPlan: false },
            Years = years,
            Verdict = detail.Target is { } target ? VerdictOn(target, crack, plan, years) : null,
        };
    }

    private long Anniversary(int age) => ServiceYears.Anniversary(settings.InService, age);

    /// <summary>The crack when new, and after each day on which it was inspected.</summary>
    private List<CrackLife> CracksSoFar()
    {
        var days = findings.Select(finding => finding.Day()).Distinct().Prepend(long.MinValue);
        return
        [
            .. days.Select(day => CrackLife.After(detail, settings, loads, findings.Where(each => each.Day() <= day))),
        ];
    }

    /// <param name="present">The crack as it is known.</param>
    /// <param name="planned">Is given the crack after each inspection of the plan.</param>
    private PlannedInspection[] PlanFrom(CrackLife present, List<CrackLife> planned)
    {
        var end = Anniversary(lastAge);
        var plan = new List<PlannedInspection>();
        var crack = present;
        var due = crack.NextDue(end);
        while (due < end)
        {
            var when = Math.Max(due.Value, time);
            if (!crack.CanPlan)
            {
                return [new PlannedInspection(when, MeetsTarget: !crack.CannotMeetTargetAt(when))];
            }

            crack = crack.AfterCleanInspection(when);
            planned.Add(crack);
            plan.Add(new PlannedInspection(when, MeetsTarget: !crack.FailsAtOnce()));

            // If this one is not enough, the plan goes on with one in each year.
            due = plan[^1].MeetsTarget
                ? crack.NextDue(end)
                : ServiceYears.StartsAfter(settings.InService, when).First();
        }

        return [.. plan];
    }

    private DetailYear YearOf(int age, SnLife? sn, List<CrackLife> past, List<CrackLife> planned)
    {
        var start = Anniversary(age - 1);
        var end = Anniversary(age);
        var known = past.FindLast(crack => crack.Since <= start);
        return new DetailYear(age)
        {
            Damage = sn?.DamageAt(end).Total,
            SnSinceNew = sn?.FailureBy(end),
            CrackSinceNew = past.FirstOrDefault()?.FailureBy(end),
            Sn = sn?.FailureInYearFrom(start),
            Crack = (planned.FindLast(crack => crack.Since <= start) ?? known)?.FailureInYearFrom(start),
            CrackUninspected = known?.FailureInYearFrom(start),
        };
    }

    private void NoteDoubts(CrackLife? crack, long? due, PlannedInspection[] plan, DetailYear last)
    {
        if (due < IsoTime.Floor(time, Duration.Day))
        {
            remarks.Add(Reason.InspectionOverdue);
        }

        if (Array.Exists(plan, inspection => !inspection.MeetsTarget))
        {
            remarks.Add(Reason.InspectionCannotMeetTarget);
        }

        if (crack is { IsSurprised: true })
        {
            remarks.Add(Reason.UnexpectedCrack);
        }

        // A comparison with a target or a model that the detail lacks is false.
        var snPassesTarget = last.Sn?.Value > detail.Target;
        var crackIsFarLower = last.SnSinceNew?.Value > MostDisagreement * last.CrackSinceNew?.Value;
        if (snPassesTarget && crackIsFarLower)
        {
            remarks.Add(Reason.CrackModelUntuned);
        }
    }

    private Verdict VerdictOn(double target, CrackLife? crack, PlannedInspection[] plan, DetailYear[] years)
    {
        bool Says(params Reason[] reasons) => remarks.Exists(remark => reasons.Contains(remark.Reason));

        var mayBeHigher = Says(
            Reason.MissingSeasons,
            Reason.LowerBound,
            Reason.UnexpectedCrack,
            Reason.CrackModelUntuned,
            Reason.StressFromAssumedSpectrum,
            Reason.BeyondTable,
            Reason.CoarseSpectrum,
            Reason.AssumedSpreading
        );
        if (crack is null)
        {
            var coming = years.Where(year => Anniversary((int)year.Age) > time);
            return Verdicts.Worst(coming.Select(year => Verdicts.Of(year.Sn, target, mayBeHigher)))!.Value;
        }

        if (Says(Reason.InspectionOverdue, Reason.InspectionCannotMeetTarget))
        {
            return Verdict.Fails;
        }

        var isPlanOpen = plan.Length > 0 && !crack.CanPlan;
        return mayBeHigher || isPlanOpen ? Verdict.Undecided : Verdict.Meets;
    }
}
