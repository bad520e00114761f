using Plimsoll.Statistics;

namespace Plimsoll.Reliability.Methods;

/// <summary>The answer to a reliability problem.</summary>
/// <param name="Estimate">The probability. An approximation has no interval, and its ends are then NaN.</param>
/// <param name="Calls">How many times the limit states were evaluated.</param>
/// <param name="Importance">For each score, its share in what sets failure apart; empty if none was seen.</param>
internal sealed record Solution(Estimate Estimate, long Calls, double[] Importance)
{
    /// <summary>What a user must know before trusting it.</summary>
    public string[] Warnings { get; init; } = [];

    /// <summary>Whether some of its failures are a formula leaving its domain.</summary>
    public bool LeftDomain { get; init; }

    /// <summary>Figures of the method's own, by name.</summary>
    public Dictionary<string, double> Details { get; init; } = [];

    /// <summary>For each score, its first-order and total Sobol index of the margin, where the method gives them.</summary>
    public (double First, double Total)[] Sobol { get; init; } = [];

    public static Estimate Approximation(double value) => new(value, double.NaN, double.NaN);
}
