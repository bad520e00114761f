using Plimsoll.Common;
using Plimsoll.Domain.Details;
using Plimsoll.Reliability.Fatigue;
using Plimsoll.Statistics;

namespace Plimsoll.Models.Details;

/// <summary>A detail's crack from its last inspection on, given all that was found up to then.</summary>
internal sealed class CrackLife
{
    // What hides a crack from one inspection hides it from another that soon follows by the same method.
    private const long ShortestIndependentInterval = Duration.Year / 2;

    private readonly Detail detail;
    private readonly DetailSettings settings;
    private readonly LoadCurve load;
    private readonly LoadDoubt doubt;
    private readonly Finding[] findings;
    private readonly CrackBelief belief;

    private CrackLife(Detail detail, DetailSettings settings, LoadCurve load, LoadDoubt doubt, Finding[] findings)
    {
        this.detail = detail;
        this.settings = settings;
        this.load = load;
        this.doubt = doubt;
        this.findings = findings;
        Since = findings.Length > 0 ? Math.Max(settings.InService, findings[^1].Day()) : settings.InService;
        belief = new CrackBelief(detail.Crack!, Evidence(), yearlyLoad: load.Rates.Yearly > 0 ? load.Rates.Yearly : 1);
    }

    /// <summary>The time of the last inspection or repair, or when the detail was new.</summary>
    public long Since { get; }

    public bool IsSurprised => belief.IsSurprised;

    /// <summary>Whether a crack was found, and has not been repaired.</summary>
    public bool IsKnownCracked =>
        Array.FindLast(findings, finding => finding.IsFound || finding.IsRepaired) is { IsRepaired: false };

    /// <summary>Whether the next inspection can be planned for. That of a known crack will not find nothing.</summary>
    public bool CanPlan => detail.Method is not null && !IsKnownCracked;

    /// <param name="detail">A detail that has a crack model.</param>
    /// <param name="settings">Those of its asset's details.</param>
    /// <param name="loads">Its loads.</param>
    /// <param name="findings">Those of any details, in any order.</param>
    public static CrackLife After(
        Detail detail,
        DetailSettings settings,
        DetailLoads loads,
        IEnumerable<Finding> findings
    )
    {
        var load = loads.CurveOf(detail.CrackLoad);

        // Whatever was seen on the day of a repair was seen before it.
        var own = findings
            .Where(finding => finding.Detail == detail.Name && finding.Time >= settings.InService)
            .OrderBy(finding => finding.Day())
            .ThenBy(finding => finding.IsRepaired)
            .ThenBy(finding => finding.IsFound);
        return new CrackLife(detail, settings, load, loads.DoubtOf(load, detail.Crack!.Path.Exponent), [.. own]);
    }

    /// <summary>The same after a further inspection by the detail's method has found nothing.</summary>
    public CrackLife AfterCleanInspection(long time)
    {
        var clean = new Finding(detail.Name, time, detail.Method, settings.Methods[detail.Method!]);
        return new CrackLife(detail, settings, load, doubt, [.. findings, clean]);
    }

    /// <summary>The probability of failure within a year, given that it stands at its start.</summary>
    public Estimate FailureInYearFrom(long time) =>
        doubt.EstimateFailure(belief.HazardAt, load.Between(Since, time), load.Between(Since, time + Duration.Year));

    /// <summary>The probability of failure from <see cref="Since"/> to a time.</summary>
    public Estimate FailureBy(long time) =>
        doubt.EstimateFailure(belief.HazardAt, borne: default, load.Between(Since, time));

    /// <summary>The mean depth in mm, given that the detail stands.</summary>
    public double MeanDepthAt(long time) => belief.MeanDepthAfter(load.Between(Since, time).Total);

    /// <summary>
    /// The start of the first year whose probability passes the target: the year from the last inspection, or a later
    /// year of service. Null if there is none before a time.
    /// </summary>
    public long? NextDue(long before) =>
        ServiceYears
            .StartsAfter(settings.InService, Since)
            .Prepend(Since)
            .TakeWhile(start => start < before)
            .Cast<long?>()
            .FirstOrDefault(start => PassesTargetFrom(start!.Value));

    /// <summary>Whether even an inspection at a time would leave the year after it above the target.</summary>
    public bool CannotMeetTargetAt(long time) =>
        CanPlan ? AfterCleanInspection(time).FailsAtOnce() : findings.Length > 0 && FailsAtOnce();

    /// <summary>Whether the year from the last inspection is above the target.</summary>
    public bool FailsAtOnce() => PassesTargetFrom(Since);

    private bool PassesTargetFrom(long start) =>
        doubt.MeanFailure(belief.HazardAt, load.Between(Since, start), load.Between(Since, start + Duration.Year))
        > detail.Target;

    private List<CrackEvidence> Evidence()
    {
        var evidence = new List<CrackEvidence>();
        var borne = 0.0;
        foreach (var finding in Independent())
        {
            borne = Math.Max(borne, load.Between(settings.InService, finding.Day()).Total);

            // A curve that has been mended in the site file since holds for the past too.
            var detection = finding.Method is null ? null : settings.Methods.GetValueOrDefault(finding.Method);
            evidence.Add(
                new CrackEvidence(borne, detection ?? finding.Detection)
                {
                    IsFound = finding.IsFound,
                    Depth = finding.Depth,
                    DepthSd = finding.DepthSd ?? 0,
                    IsRepaired = finding.IsRepaired,
                }
            );
        }

        return evidence;
    }

    /// <summary>
    /// The findings, without a clean one that is soon repeated, or is of the day of a crack or a repair.
    /// </summary>
    private List<Finding> Independent()
    {
        var kept = new List<Finding>();
        foreach (var finding in Enumerable.Reverse(findings))
        {
            var isOverruled = kept.Exists(later => !later.IsClean() && later.Day() == finding.Day());
            var isRepeated = kept.Exists(later =>
                later.IsClean()
                && later.Method == finding.Method
                && later.Day() - finding.Day() < ShortestIndependentInterval
            );
            if (!finding.IsClean() || !(isRepeated || isOverruled))
            {
                kept.Insert(0, finding);
            }
        }

        return kept;
    }
}
