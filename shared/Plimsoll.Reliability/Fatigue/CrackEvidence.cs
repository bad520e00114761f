namespace Plimsoll.Reliability.Fatigue;

/// <summary>What was seen of a detail, or done to it, at one time.</summary>
/// <param name="Load">The load Σ S^m that it had borne by then.</param>
/// <param name="Detection">How it was inspected; null if it was repaired unseen.</param>
internal sealed record CrackEvidence(double Load, Detection? Detection)
{
    public bool IsFound { get; init; }

    /// <summary>The measured depth in mm; null if the crack was not sized.</summary>
    public double? Depth { get; init; }

    /// <summary>The standard error of that depth.</summary>
    public double DepthSd { get; init; }

    /// <summary>It was then made as it was when new.</summary>
    public bool IsRepaired { get; init; }
}
