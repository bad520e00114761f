using System.Collections.ObjectModel;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics;

namespace Plimsoll.Reliability.Methods;

/// <summary>The result of every reliability method: a failure probability, and what must be known with it.</summary>
/// <param name="Estimate">The probability. An approximation has no interval, and its ends are then NaN.</param>
/// <param name="LeftDomain">Some of the probability is there because a formula gave NaN.</param>
/// <param name="IsBound">No failure was found, and the value is only an upper bound.</param>
internal sealed record FailureProbability(Estimate Estimate, bool LeftDomain = false, bool IsBound = false)
{
    /// <summary>
    /// Smaller probabilities are reported as at most this: marginal distributions and vines resolve no further.
    /// </summary>
    public const double Floor = 1e-15;

    /// <summary>
    /// The floor of the figures that rest on a model of the weather to come, pf_next and pf_year. A storm set must
    /// reach storms ten times rarer.
    /// </summary>
    public const double ForecastFloor = 1e-9;

    // A formula's domain is mentioned only when leaving it changes the figure by more than this share.
    private const double NotableUndefinedShare = 0.01;

    /// <summary>The method that <see cref="FastSolver"/> chose; unstated if it was not used.</summary>
    public SolvedBy Method { get; init; }

    /// <summary>The design points that <see cref="FastSolver"/> used, as hints for a similar problem.</summary>
    public IReadOnlyList<DesignPoint> DesignPoints { get; init; } = [];

    /// <summary>The scores of the nearest design point, from FORM and SORM.</summary>
    public double[]? DesignScores { get; init; }

    /// <summary>How many times the limit states were evaluated. <see cref="FastSolver"/> does not count.</summary>
    public long Calls { get; init; }

    /// <summary>For each score, its share in what sets failure apart; empty if that is not known.</summary>
    public double[] Importance { get; init; } = [];

    /// <summary>For each score, its Sobol indices of the margin, where the method gives them.</summary>
    public SobolIndices[] Sobol { get; init; } = [];

    /// <summary>Figures of the method's own, by the names under which they are printed.</summary>
    public IReadOnlyDictionary<string, double> Details { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>
    /// What a person must know before trusting the result. Code decides on <see cref="LeftDomain"/> and
    /// <see cref="IsBound"/>, and never on these sentences.
    /// </summary>
    public string[] Warnings { get; init; } = [];

    /// <summary>A result as it is published, raised to the floor.</summary>
    /// <param name="estimate">The probability of failure, with its interval.</param>
    /// <param name="undefinedShare">The share of it that is due to formulas outside their domain.</param>
    /// <param name="floor">The smallest probability that the method resolves.</param>
    public static FailureProbability Resolved(Estimate estimate, double undefinedShare, double floor = Floor)
    {
        var leftDomain = estimate.Value > floor && undefinedShare > NotableUndefinedShare;
        return new FailureProbability(estimate.ResolvedTo(floor), leftDomain);
    }

    /// <summary>
    /// The likeliest of some ways to fail. It has left its domain if any of them has that is not negligible beside it.
    /// </summary>
    public static FailureProbability Likeliest(IEnumerable<FailureProbability> ways)
    {
        var results = ways.ToList();
        var likeliest = results.MaxBy(result => result.Estimate.Value)!;
        var undefined = results.Where(result => result.LeftDomain).Sum(result => result.Estimate.Value);
        var isNotable = undefined > NotableUndefinedShare * likeliest.Estimate.Value;
        return likeliest with { LeftDomain = likeliest.LeftDomain || isNotable };
    }

    /// <summary>An estimate with no interval.</summary>
    public static Estimate Approximation(double value) => new(value, double.NaN, double.NaN);

    public FailureProbability WithWarning(string warning) => this with { Warnings = [.. Warnings, warning] };
}
