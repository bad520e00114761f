using Plimsoll.Reliability.Metamodels;

namespace Plimsoll.Reliability.Structures;

/// <summary>A variable that a metamodel computes from others.</summary>
/// <param name="Slot">The slot that the computed value is written to.</param>
/// <param name="Inputs">The slots of its inputs.</param>
/// <param name="ScatterSlot">The slot of the normal score of its scatter, which is drawn anew in every step.</param>
internal sealed record Response(int Slot, int[] Inputs, int ScatterSlot)
{
    /// <summary>The metamodel; null until one has been fitted.</summary>
    public ResponseModel? Model { get; init; }

    /// <summary>By how many standard errors the model is taken as too low.</summary>
    public double Bias { get; init; }

    /// <summary>Whether the response goes on beyond its runs, or stays as at their edge.</summary>
    public bool Extrapolates { get; init; } = true;

    /// <summary>The slots of its inputs, and then that of its scatter.</summary>
    public IEnumerable<int> SlotsRead() => Inputs.Append(ScatterSlot);
}
