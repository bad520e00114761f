using Plimsoll.Statistics;

namespace Plimsoll.Studies.Optimization;

/// <summary>The best design that was found to meet the target.</summary>
/// <param name="Design">The value of each design variable.</param>
/// <param name="Objective">The design's cost, or the value that was maximised.</param>
/// <param name="IsMaximum">Whether the objective was maximised.</param>
/// <param name="Pf">The design's probability of failure, on samples that the search did not use.</param>
/// <param name="Target">The highest probability allowed.</param>
/// <param name="TimeBasis">What the probabilities are per.</param>
/// <param name="Trials">Every design that the search tried.</param>
/// <param name="Warnings">Why the design should be used with care.</param>
internal sealed record OptimizeResult(
    DesignValue[] Design,
    double Objective,
    bool IsMaximum,
    Estimate Pf,
    double Target,
    string TimeBasis,
    TriedDesign[] Trials,
    string[] Warnings
);

internal sealed record DesignValue(string Name, double Value);

/// <summary>The objective of a design, NaN where it is undefined, and the design's probability of failure.</summary>
internal sealed record TriedDesign(double Objective, double Pf);
