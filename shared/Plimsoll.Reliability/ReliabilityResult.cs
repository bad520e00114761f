using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability;

/// <summary>A failure probability, what drives it, and what must be known before trusting it.</summary>
public sealed class ReliabilityResult
{
    internal ReliabilityResult(
        Estimate failure,
        IReadOnlyDictionary<string, double> importance,
        IReadOnlyList<string> warnings
    )
    {
        Failure = failure;
        Importance = importance;
        Warnings = warnings;
    }

    /// <summary>
    /// The probability of failure with its 95% interval, whose ends are NaN for a method that has none.
    /// </summary>
    public Estimate Failure { get; }

    /// <summary>Whether the probability is only an upper bound: no failure was found, or it is below 1e-15.</summary>
    public bool IsUpperBound { get; internal init; }

    /// <summary>Whether the margin was NaN at some points, which count as failures.</summary>
    public bool LeftDomain { get; internal init; }

    /// <summary>β = -Φ⁻¹(probability). Under FORM it is the distance to the design point in normal scores.</summary>
    public double ReliabilityIndex => -StandardNormal.Quantile(Failure.Value);

    /// <summary>
    /// The value of each variable at the likeliest point of failure. Auto, FORM, SORM and importance sampling search
    /// for it. It is null under the other methods, and if none was found. A variable that a formula does not depend on
    /// is left out.
    /// </summary>
    public IReadOnlyDictionary<string, double>? DesignPoint { get; internal init; }

    /// <summary>
    /// Each variable's share in what sets failure apart: FORM's α² for a flat limit state. The shares sum to 1, and
    /// there are none if no failure was found. Dependent variables get theirs in the order in which their vine draws
    /// them, so the first also takes what it has in common with the rest.
    /// </summary>
    public IReadOnlyDictionary<string, double> Importance { get; }

    /// <summary>How often the delegate was called, or at how many points and boxes the formula was evaluated.</summary>
    public long Calls { get; internal init; }

    /// <summary>What must be known before trusting the result, as sentences whose words may change.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
