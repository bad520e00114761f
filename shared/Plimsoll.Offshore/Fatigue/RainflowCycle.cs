namespace Plimsoll.Offshore.Fatigue;

/// <summary>A cycle or a half cycle of a history of stress or load.</summary>
/// <param name="Range">Its highest value less its lowest.</param>
/// <param name="Mean">The middle of those two.</param>
/// <param name="Count">1 for a closed cycle, and 0.5 for a half cycle that the history leaves open.</param>
public readonly record struct RainflowCycle(double Range, double Mean, double Count)
{
    /// <summary>
    /// The cycles of a history by rainflow counting (ASTM E1049): the closed ones in the order in which they close, and
    /// then the half cycles.
    /// </summary>
    /// <param name="history">Finite samples in time order, which need not be turning points.</param>
    /// <exception cref="ArgumentException">A sample is not finite.</exception>
    public static IReadOnlyList<RainflowCycle> Find(IEnumerable<double> history)
    {
        ArgumentNullException.ThrowIfNull(history);
        return [.. Enumerate(history, nameof(history))];
    }

    /// <summary>The same one at a time, so that a long history takes no memory.</summary>
    internal static IEnumerable<RainflowCycle> Enumerate(IEnumerable<double> history, string name)
    {
        var residue = new List<double>();
        var rainflow = new Rainflow(residue);
        var closed = new Queue<RainflowCycle>();
        Action<double> close = _ => closed.Enqueue(Between(residue[^3], residue[^2], count: 1));
        foreach (var value in history)
        {
            if (!double.IsFinite(value))
            {
                throw new ArgumentException($"A value of {name} is {value}, but must be finite.", name);
            }

            rainflow.Add(value, close);
            while (closed.TryDequeue(out var cycle))
            {
                yield return cycle;
            }
        }

        for (var i = 1; i < residue.Count; i++)
        {
            yield return Between(residue[i - 1], residue[i], count: 0.5);
        }
    }

    private static RainflowCycle Between(double from, double to, double count) =>
        new(Math.Abs(to - from), (from + to) / 2, count);
}
