namespace Plimsoll.Reliability.Sampling;

/// <summary>How a failure probability was found. The numbers are stored with results, so new ones go last.</summary>
internal enum SolvedBy
{
    Unstated,

    /// <summary>Nothing was random.</summary>
    Formula,

    /// <summary>Interval arithmetic on boxes of scores settled it.</summary>
    Bounds,

    /// <summary>The nearest failure was too far away to sample.</summary>
    DesignPoint,
    LineSampling,
    ImportanceSampling,
    MonteCarlo,

    /// <summary>Exact inference in a failure network.</summary>
    Network,
}
