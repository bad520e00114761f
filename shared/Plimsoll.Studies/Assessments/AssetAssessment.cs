using Plimsoll.Domain.Figures;
using Plimsoll.Models.Storms;
using Plimsoll.Statistics;

namespace Plimsoll.Studies.Assessments;

/// <summary>How an annual probability stands to its target.</summary>
internal enum Verdict
{
    /// <summary>Its whole interval is at or below the target.</summary>
    Meets,

    /// <summary>Its whole interval is above the target.</summary>
    Fails,

    Undecided,
}

/// <summary>The annual probability of one limit state, sector or month alone.</summary>
/// <param name="Name">Which it is.</param>
/// <param name="Estimate">The probability, and its count in the record.</param>
/// <param name="Share">Its share of the rates of failure of all its kind.</param>
internal sealed record RiskPart(string Name, AnnualEstimate Estimate, double Share);

/// <summary>What a record says of an asset's annual probability of failure.</summary>
/// <param name="Name">The asset's name.</param>
/// <param name="Year">The figure pf_year, as the stream would publish it.</param>
/// <param name="ObservedYears">The observed time that has all the variables which the asset reads.</param>
/// <param name="Target">The accepted annual probability, if the site file states one.</param>
internal sealed record AssetAssessment(string Name, Figure Year, double ObservedYears, double? Target)
{
    /// <summary>The annual probability that was counted in the record.</summary>
    public Estimate? Counted { get; init; }

    /// <summary>Null if there is no target.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>Why the figure is unknown, or the verdict what it is, and what the status means, in sentences.</summary>
    public string[] Notes { get; init; } = [];

    public RiskPart[] LimitStates { get; init; } = [];

    /// <summary>The direction by which <see cref="Sectors"/> are told apart; null if the record has none.</summary>
    public string? SectorVariable { get; init; }

    public RiskPart[] Sectors { get; init; } = [];

    public RiskPart[] Months { get; init; } = [];

    /// <summary>The probability between the dates that were asked for, if any were.</summary>
    public RiskPart? Period { get; init; }
}
