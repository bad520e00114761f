namespace Plimsoll.Reliability;

/// <summary>How <see cref="LimitStateProblem.Analyze"/> solves a problem.</summary>
public sealed record ReliabilityOptions
{
    /// <summary>The method; <see cref="ReliabilityMethod.Auto"/> by default.</summary>
    public ReliabilityMethod Method { get; init; }

    /// <summary>The seed of the samples. On one machine the same seed gives the same result.</summary>
    public long Seed { get; init; }

    /// <summary>The number of samples, from 10 to 1e10, as the method counts them; null for its default.</summary>
    public long? Samples { get; init; }

    /// <summary>
    /// The most threads, 1 by default. It changes no result. Above 1, a delegate must be safe to call from several.
    /// </summary>
    public int MaxThreads { get; init; } = 1;
}
