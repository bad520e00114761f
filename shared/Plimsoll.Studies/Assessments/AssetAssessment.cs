using Plimsoll.Domain.Figures;
using Plimsoll.Models.Life;
using Plimsoll.Models.Storms;
using Plimsoll.Statistics;

namespace Plimsoll.Studies.Assessments;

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
    /// <summary>The date of the assessment, from which <see cref="Year"/> runs.</summary>
    public long Time { get; init; }

    /// <summary>The asset's age then; null if it is not known.</summary>
    public double? Age { get; init; }

    public bool HasLimitStates { get; init; }

    /// <summary>What <see cref="Year"/> would be with no credit for survived storms; null if it takes none.</summary>
    public Estimate? Uncredited { get; init; }

    /// <summary>Each year of the design life; empty if none is stated.</summary>
    public LifeYear[] Years { get; init; } = [];

    /// <summary>Those that end after the date of the assessment.</summary>
    public IEnumerable<LifeYear> ComingYears => Years.Where(year => year.Age > (Age ?? 0));

    public LifeYear? WorstComingYear => ComingYears.MaxBy(year => year.GivenSurvival.Value);

    public LifeYear? FirstYearOverTarget => ComingYears.FirstOrDefault(year => year.GivenSurvival.Value > Target);

    public StormLevel[] ReturnLevels { get; init; } = [];

    public DetailAssessment[] Details { get; init; } = [];

    /// <summary>The annual probability that was counted in the record.</summary>
    public Estimate? Counted { get; init; }

    /// <summary>The worst of those on this year, the coming ones and the details; null if there is no target.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>
    /// Why the figure is unknown, or the verdict what it is, and what the status means, in sentences.
    /// </summary>
    public string[] Notes { get; init; } = [];

    public RiskPart[] LimitStates { get; init; } = [];

    /// <summary>The direction by which <see cref="Sectors"/> are told apart; null if the record has none.</summary>
    public string? SectorVariable { get; init; }

    public RiskPart[] Sectors { get; init; } = [];

    public RiskPart[] Months { get; init; } = [];

    /// <summary>The probability between the dates that were asked for, if any were.</summary>
    public RiskPart? Period { get; init; }
}
