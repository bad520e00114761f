using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Networks;

/// <summary>
/// A Bayesian network of components that work or have failed, with exact inference. The top component's failure is the
/// structure's. Its causes fall into independent parts, each of which becomes a limit state.
/// </summary>
internal sealed class FailureNetwork
{
    /// <summary>The most parts of the top that get a capacity of their own.</summary>
    public const int MostParts = 4;

    // Probabilities of 0 and 1 have no normal score. These stand in for them, beyond the reach of any capacity.
    private const double LeastProbability = 1e-300;
    private const double IndexOfCertainFailure = -40;

    // Inference runs for every sample, so the events of any usual network stay on the stack.
    private const int MostEventsOnStack = 1024;

    private readonly double[] eventProbabilities;
    private readonly LoadEvent[] loadEvents;
    private readonly CompiledDiagram componentFailures;
    private readonly CompiledDiagram topFailure;
    private readonly Part[] parts;

    private readonly Lock conditioning = new();
    private ConditionedNetwork? lastConditioned;

    /// <param name="components">Parents before their children.</param>
    /// <param name="top">The index of the component whose failure is the structure's.</param>
    /// <param name="evidence">
    /// The components that are known to have failed, or to work. Nothing is inferred from that about their causes.
    /// </param>
    /// <exception cref="FitException">The network is too entangled.</exception>
    public FailureNetwork(Component[] components, int top, IReadOnlyDictionary<string, bool>? evidence = null)
    {
        Components = components;
        Top = top;
        var logic = new NetworkLogic(components, evidence);
        eventProbabilities = [.. logic.EventProbabilities];
        loadEvents = [.. logic.LoadEvents];
        componentFailures = logic.Compile(logic.CausesByComponent.Select(logic.AnyOf));
        topFailure = logic.Compile([logic.AnyOf(logic.CausesByComponent[top])]);
        parts =
        [
            .. SplitIntoParts(logic.CausesByComponent[top])
                .Select(logic.AnyOf)
                .Select(cause => new Part(logic.Compile([cause]), LoadsOf([cause]))),
        ];
    }

    public Component[] Components { get; }

    public int Top { get; }

    /// <summary>How many limit states and capacities the network has.</summary>
    public int PartCount => parts.Length;

    /// <summary>The load of each resistance, in the order of the components.</summary>
    public IEnumerable<Expression> Loads => loadEvents.Select(load => load.Resistance.Load);

    /// <summary>The resistances, in the order of <see cref="Loads"/>.</summary>
    public IEnumerable<Resistance> Resistances => loadEvents.Select(load => load.Resistance);

    /// <summary>
    /// The probability that the top has failed, if each of <see cref="Resistances"/> has been defeated independently,
    /// with its own probability.
    /// </summary>
    public double TopFailure(ReadOnlySpan<double> defeats)
    {
        var count = eventProbabilities.Length;
        var events = count <= MostEventsOnStack ? stackalloc double[count] : new double[count];
        eventProbabilities.CopyTo(events);
        for (var i = 0; i < loadEvents.Length; i++)
        {
            events[loadEvents[i].Event] = defeats[i];
        }

        Span<double> failure = [0];
        topFailure.Evaluate(events, failure);
        return failure[0];
    }

    /// <summary>The same network under other evidence. The last one is cached, since evidence seldom changes.</summary>
    public FailureNetwork Given(IReadOnlyDictionary<string, bool> evidence)
    {
        if (evidence.Count == 0)
        {
            return this;
        }

        var key = string.Join(' ', evidence.OrderBy(entry => entry.Key, StringComparer.Ordinal));
        lock (conditioning)
        {
            if (lastConditioned is { } last && last.EvidenceKey == key)
            {
                return last.Network;
            }

            var network = new FailureNetwork(Components, Top, evidence);
            lastConditioned = new ConditionedNetwork(key, network);
            return network;
        }
    }

    /// <summary>
    /// The probability that each component has failed, under a value of each of <see cref="Loads"/>. An undefined load
    /// counts as failure.
    /// </summary>
    public double[] Probabilities(ReadOnlySpan<double> values)
    {
        var probabilities = new double[Components.Length];
        Infer(componentFailures, [.. Enumerable.Range(0, loadEvents.Length)], values, probabilities);
        return probabilities;
    }

    /// <summary>
    /// Limit states that together fail with just the top's probability. Each is -Φ⁻¹(P) - Z for an independent part of
    /// the top, where Z is a standard normal capacity in a slot from <paramref name="firstSlot"/> on. Over several
    /// steps, a part so fails with the probability of its worst step.
    /// </summary>
    public IEnumerable<Expression> LimitStates(int firstSlot) =>
        parts.Select((part, i) => LimitState(part, capacitySlot: firstSlot + i));

    /// <summary>
    /// Gathers causes that share a basic event, directly or through others. The sets are independent.
    /// </summary>
    private static List<List<Cause>> GatherDependent(List<Cause> causes)
    {
        var sets = new List<List<Cause>>();
        foreach (var cause in causes)
        {
            var touched = sets.FindAll(set => set.Exists(other => other.Events.Intersect(cause.Events).Any()));
            sets.RemoveAll(touched.Contains);
            sets.Add([.. touched.SelectMany(set => set), cause]);
        }

        return sets;
    }

    // Different weather can set off independent causes in different storms, so they get capacities of their own. Those
    // that read the same variables stay together. Those that read none, and any beyond the most parts, join the last.
    private List<List<Cause>> SplitIntoParts(List<Cause> causes)
    {
        var groups = GatherDependent(causes)
            .GroupBy(SlotsKey)
            .OrderBy(group => group.Key.Length == 0)
            .ThenBy(group => group.Key, StringComparer.Ordinal)
            .ToList();
        var partCount = Math.Clamp(groups.Count(group => group.Key.Length > 0), 1, MostParts);
        var causesByPart = new List<List<Cause>>();
        foreach (var group in groups)
        {
            if (causesByPart.Count < partCount)
            {
                causesByPart.Add([]);
            }

            causesByPart[^1].AddRange(group.SelectMany(set => set));
        }

        return causesByPart;
    }

    /// <summary>The slots of the variables that the loads of some causes read, as text.</summary>
    private string SlotsKey(List<Cause> causes)
    {
        var slots = LoadsOf(causes).SelectMany(load => loadEvents[load].Resistance.Load.Slots);
        return string.Join(' ', slots.Distinct().Order());
    }

    /// <summary>The indices of the loads on which some causes rest.</summary>
    private int[] LoadsOf(List<Cause> causes)
    {
        var events = causes.SelectMany(cause => cause.Events).ToHashSet();
        return [.. Enumerable.Range(0, loadEvents.Length).Where(load => events.Contains(loadEvents[load].Event))];
    }

    private Expression LimitState(Part part, int capacitySlot)
    {
        var isCoherent = Array.TrueForAll(Components, component => component.IsCoherent);
        var reliabilityIndex = new Function(
            Parameters: Array.ConvertAll(part.Loads, _ => "load"),
            Trends: new string(isCoherent ? Function.Falling : Function.NoTrend, part.Loads.Length),
            Compute: values => ReliabilityIndex(part, values)
        );
        return new Expression([
            .. part.Loads.SelectMany(load => loadEvents[load].Resistance.Load.Program),
            new Instruction(Operation.Call, Function: reliabilityIndex),
            new Instruction(Operation.Variable, Slot: capacitySlot),
            new Instruction(Operation.Subtract),
        ]);
    }

    /// <summary>-Φ⁻¹(P) of a part, under a value of each of its loads.</summary>
    private double ReliabilityIndex(Part part, ReadOnlySpan<double> values)
    {
        Span<double> failure = [0];
        Infer(part.Failure, part.Loads, values, failure);
        if (failure[0] >= 1)
        {
            return IndexOfCertainFailure;
        }

        return -StandardNormal.Quantile(Math.Max(failure[0], LeastProbability));
    }

    private void Infer(CompiledDiagram functions, int[] loads, ReadOnlySpan<double> values, Span<double> probabilities)
    {
        var count = eventProbabilities.Length;
        var events = count <= MostEventsOnStack ? stackalloc double[count] : new double[count];
        eventProbabilities.CopyTo(events);
        for (var i = 0; i < loads.Length; i++)
        {
            var load = loadEvents[loads[i]];
            events[load.Event] = double.IsNaN(values[i]) ? 1 : load.Resistance.FailureProbabilityAt(values[i]);
        }

        functions.Evaluate(events, probabilities);
    }

    /// <param name="Failure">Whether the part fails.</param>
    /// <param name="Loads">The indices of the loads on which that rests.</param>
    private sealed record Part(CompiledDiagram Failure, int[] Loads);

    private sealed record ConditionedNetwork(string EvidenceKey, FailureNetwork Network);
}
