using Plimsoll.Domain.Details;
using Plimsoll.Domain.Status;
using Plimsoll.Statistics;

namespace Plimsoll.Studies.Assessments;

/// <summary>What a record and the inspections so far say of one detail.</summary>
/// <param name="Detail">The detail.</param>
/// <param name="Remarks">Why its figures are unknown, or should be read with care.</param>
internal sealed record DetailAssessment(Detail Detail, Remark[] Remarks)
{
    /// <summary>Its figures in the year from the assessment's date; null if its load is unknown.</summary>
    public DetailYear? Present { get; init; }

    /// <summary>The share of its service so far whose load was observed.</summary>
    public double Coverage { get; init; }

    /// <summary>The mean depth of its crack in mm, if it has a crack model.</summary>
    public double? CrackDepth { get; init; }

    /// <summary>The inspections that have been made of it, oldest first.</summary>
    public Finding[] Findings { get; init; } = [];

    /// <summary>When the next inspection is due, or was; null if none is within a hundred years.</summary>
    public long? Due { get; init; }

    /// <summary>The inspections that it needs. All but the first assume that the earlier ones found nothing.</summary>
    public PlannedInspection[] Plan { get; init; } = [];

    /// <summary>
    /// Nothing can be planned beyond the next inspection, since a crack is known or no method is stated.
    /// </summary>
    public bool IsPlanOpen { get; init; }

    /// <summary>Each year of service, up to the end of the plan.</summary>
    public DetailYear[] Years { get; init; } = [];

    /// <summary>Null if it has no target.</summary>
    public Verdict? Verdict { get; init; }

    public bool Says(Reason reason) => Array.Exists(Remarks, remark => remark.Reason == reason);
}

/// <param name="Time">When it is due. One that is overdue has the date of the assessment.</param>
/// <param name="MeetsTarget">Whether finding nothing brings the year after it under the target.</param>
internal sealed record PlannedInspection(long Time, bool MeetsTarget);

/// <summary>One year of a detail. A figure is null if the detail lacks its model.</summary>
/// <param name="Age">The age at the year's end.</param>
internal sealed record DetailYear(double Age)
{
    /// <summary>Miner's sum: at the end of a year of service, or on the assessment's date.</summary>
    public double? Damage { get; init; }

    /// <summary>The probability of failure on the S-N curve by then.</summary>
    public Estimate? SnSinceNew { get; init; }

    /// <summary>The same by the crack model, as if it were never inspected. The two should be alike.</summary>
    public Estimate? CrackSinceNew { get; init; }

    /// <summary>The probability of failure on the S-N curve in the year, given that it stands at its start.</summary>
    public Estimate? Sn { get; init; }

    /// <summary>
    /// The same by the crack model, after the inspections that were made or are planned up to its start.
    /// </summary>
    public Estimate? Crack { get; init; }

    /// <summary>The same if the planned inspections are not made.</summary>
    public Estimate? CrackUninspected { get; init; }
}
