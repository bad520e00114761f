using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Annual;

/// <summary>Some storms, each as a few steps that stand for all of it.</summary>
/// <param name="Ends">For each storm, the index after its last step.</param>
/// <param name="Repeats">For each step, how many steps of the storm it stands for.</param>
/// <param name="Seas">The environment in each step.</param>
internal sealed record StormSteps(int[] Ends, double[] Repeats, SeaSteps Seas)
{
    public int Count => Ends.Length;

    /// <summary>If it was thinned, the index that each step had before.</summary>
    public int[] Origins { get; private init; } = [];

    /// <summary>The index of a storm's first step.</summary>
    public int StartOf(int storm) => storm == 0 ? 0 : Ends[storm - 1];

    /// <summary>
    /// Lets a few steps stand for many, without bias. The steps are cut into groups, and one of each group is chosen
    /// to stand for them all.
    /// </summary>
    /// <param name="worstFirst">The steps, as indices of <paramref name="repeats"/>.</param>
    /// <param name="groupSizes">The size of each group but the last, which holds whatever is left.</param>
    /// <param name="repeats">The length of every step.</param>
    /// <param name="random">The source of the choices.</param>
    /// <param name="chosen">Each chosen step and its new length are added to this.</param>
    public static void Thin(
        ReadOnlySpan<int> worstFirst,
        ReadOnlySpan<int> groupSizes,
        double[] repeats,
        RandomStream random,
        List<(int Step, double Repeats)> chosen
    )
    {
        var rest = worstFirst;
        for (var group = 0; !rest.IsEmpty; group++)
        {
            var size = group < groupSizes.Length ? Math.Min(rest.Length, groupSizes[group]) : rest.Length;
            var member = size == 1 ? rest[0] : rest[(int)(random.Uniform() * size)];
            chosen.Add((member, size * repeats[member]));
            rest = rest[size..];
        }
    }

    /// <summary>The same storms in fewer steps. Each storm's worst step comes first.</summary>
    /// <param name="margins">The margin in each step.</param>
    /// <param name="groupSizes">As for <see cref="Thin"/>.</param>
    /// <param name="random">The source of the choices.</param>
    public StormSteps Thinned(double[] margins, ReadOnlySpan<int> groupSizes, RandomStream random)
    {
        var keys = (double[])margins.Clone();
        int[] order = [.. Enumerable.Range(0, keys.Length)];
        var chosen = new List<(int Step, double Repeats)>();
        var ends = new int[Count];
        for (var storm = 0; storm < Count; storm++)
        {
            var steps = StartOf(storm)..Ends[storm];
            keys.AsSpan(steps).Sort(order.AsSpan(steps));
            Thin(order.AsSpan(steps), groupSizes, Repeats, random, chosen);
            ends[storm] = chosen.Count;
        }

        int[] origins = [.. chosen.Select(each => each.Step)];
        return new StormSteps(ends, [.. chosen.Select(each => each.Repeats)], Seas.Pick(origins)) { Origins = origins };
    }
}
