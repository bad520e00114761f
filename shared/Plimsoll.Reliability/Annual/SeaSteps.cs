namespace Plimsoll.Reliability.Annual;

/// <summary>The environment of a structure in many steps.</summary>
/// <param name="Count">How many steps there are.</param>
/// <param name="BySlot">
/// For each slot of the environment, its value in each step; null for one that is not read.
/// </param>
internal sealed record SeaSteps(int Count, double[]?[] BySlot)
{
    /// <summary>Some of the steps, in the order given.</summary>
    public SeaSteps Pick(IReadOnlyList<int> steps)
    {
        var picked = new double[]?[BySlot.Length];
        foreach (var (slot, column) in BySlot.Index())
        {
            if (column is null)
            {
                continue;
            }

            var values = new double[steps.Count];
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = column[steps[i]];
            }

            picked[slot] = values;
        }

        return new SeaSteps(steps.Count, picked);
    }
}
