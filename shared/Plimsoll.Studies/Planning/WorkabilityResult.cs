using Plimsoll.Domain.Operations;

namespace Plimsoll.Studies.Planning;

/// <summary>How often a site's work could have been done in a record.</summary>
/// <param name="Operations">In the order of the site file.</param>
/// <param name="Campaigns">Likewise.</param>
/// <param name="Alpha">The site's own alpha factors; none if it has too few past forecasts.</param>
/// <param name="Warnings">What is never workable, unknown or rough.</param>
internal sealed record WorkabilityResult(
    OperationWorkability[] Operations,
    CampaignPlan[] Campaigns,
    AlphaCell[] Alpha,
    List<string> Warnings
);

/// <param name="Operation">The operation.</param>
/// <param name="Months">January to December.</param>
/// <param name="BrokenShares">For each of its limits, the share of the known steps that broke it.</param>
internal sealed record OperationWorkability(
    MarineOperation Operation,
    MonthWorkability[] Months,
    double[] BrokenShares
);

/// <summary>One month of the year, in all the record's years. What is unknown is NaN.</summary>
/// <param name="Month">From 1 to 12.</param>
/// <param name="Workable">The share of the known steps in which every limit held.</param>
/// <param name="Starts">The share of starts among the windows that are wholly known.</param>
/// <param name="StartsLeast">Their share among all steps, with gaps counted as unworkable.</param>
/// <param name="StartsMost">The same with gaps counted as workable.</param>
/// <param name="Missing">The share of the steps that are unknown once short gaps are bridged.</param>
/// <param name="Durations">The wait for a start and the work together, from each known step.</param>
internal sealed record MonthWorkability(
    int Month,
    Ranged Workable,
    Ranged Starts,
    double StartsLeast,
    double StartsMost,
    double Missing,
    Durations Durations
);

/// <param name="Campaign">The campaign.</param>
/// <param name="WorkHours">How long it takes with no wait.</param>
/// <param name="Months">January to December.</param>
internal sealed record CampaignPlan(Campaign Campaign, double WorkHours, CampaignMonth[] Months);

/// <summary>A campaign begun at 00:00 UTC of each day of one month, in every year.</summary>
/// <param name="Month">From 1 to 12.</param>
/// <param name="Durations">The time to its end.</param>
/// <param name="Waits">The mean wait by task and by limit, with gaps counted as workable.</param>
internal sealed record CampaignMonth(int Month, Durations Durations, CampaignWait[] Waits);

/// <summary>The mean hours for which one limit kept one task waiting, in all its repeats.</summary>
internal sealed record CampaignWait(string Task, string Limit, double Hours);
