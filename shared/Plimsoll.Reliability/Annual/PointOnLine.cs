namespace Plimsoll.Reliability.Annual;

/// <summary>A point of scores for each step: a distance along one direction, and an offset along another.</summary>
/// <param name="Along">The direction of the lines.</param>
/// <param name="Distances">The distance in each step; null if it is 1 in all.</param>
/// <param name="Across">The direction in which the lines are offset, if they are.</param>
/// <param name="Offsets">The offset in each step, if there is one.</param>
internal sealed record PointOnLine(
    double[] Along,
    double[]? Distances = null,
    double[]? Across = null,
    double[]? Offsets = null
);
