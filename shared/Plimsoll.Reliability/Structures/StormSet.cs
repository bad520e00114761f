namespace Plimsoll.Reliability.Structures;

/// <summary>
/// A climate as a weighted set of storms, each a few representative steps. Storms arrive independently.
/// </summary>
/// <param name="Rates">How many times a year each storm comes.</param>
/// <param name="Ends">For each storm, the index after its last step.</param>
/// <param name="Repeats">For each step, how many steps of the storm it stands for.</param>
/// <param name="Environment">For each slot that is used, the value in each step.</param>
internal sealed record StormSet(double[] Rates, int[] Ends, double[] Repeats, double[]?[] Environment)
{
    // Each copy of the one step gets a line of its own through the per-step variables.
    private const int FeaturelessCopies = 256;

    /// <summary>A year for a structure that reads no environment: every step is a trial of its own.</summary>
    public static StormSet Featureless(double stepsPerYear) =>
        new(
            Rates: [.. Enumerable.Repeat(stepsPerYear / FeaturelessCopies, FeaturelessCopies)],
            Ends: [.. Enumerable.Range(1, FeaturelessCopies)],
            Repeats: [.. Enumerable.Repeat(1.0, FeaturelessCopies)],
            Environment: []
        );

    /// <summary>The index of a storm's first step.</summary>
    public int StartOf(int storm) => storm == 0 ? 0 : Ends[storm - 1];
}
