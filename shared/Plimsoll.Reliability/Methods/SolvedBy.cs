using System.Text.Json.Serialization;

namespace Plimsoll.Reliability.Methods;

/// <summary>How a failure probability was found. The numbers are stored with results, so new ones go last.</summary>
internal enum SolvedBy
{
    [JsonStringEnumMemberName("unstated")]
    Unstated,

    /// <summary>Nothing was random.</summary>
    [JsonStringEnumMemberName("formula")]
    Formula,

    /// <summary>Interval arithmetic on boxes of scores settled it.</summary>
    [JsonStringEnumMemberName("bounds")]
    Bounds,

    /// <summary>The nearest failure was too far away to sample.</summary>
    [JsonStringEnumMemberName("design_point")]
    DesignPoint,

    [JsonStringEnumMemberName("line_sampling")]
    LineSampling,

    [JsonStringEnumMemberName("importance_sampling")]
    ImportanceSampling,

    [JsonStringEnumMemberName("monte_carlo")]
    MonteCarlo,

    /// <summary>Exact inference in a failure network.</summary>
    [JsonStringEnumMemberName("network")]
    Network,
}
