using Plimsoll.Domain.Motions;

namespace Plimsoll.Simulation.Motions;

/// <summary>One of the seas of a step, and an asset's motions in it.</summary>
/// <param name="Values">One for each sea-state variable.</param>
/// <param name="Share">The share of the step that it stands for.</param>
/// <param name="Motions">One for each of the asset's motions.</param>
internal sealed record MotionSea(double[] Values, double Share, MotionInSea[] Motions)
{
    public bool IsMeasured => Motions[0].IsMeasured;
}
