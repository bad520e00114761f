using Plimsoll.Statistics;

namespace Plimsoll.Reliability.Networks;

/// <summary>A sufficient cause of a component's failure.</summary>
/// <param name="Function">When it occurs, as a function of the decision diagram.</param>
/// <param name="Events">The basic events that it rests on, whatever the evidence.</param>
internal sealed record Cause(int Function, int[] Events);

/// <summary>The basic event that a load exceeds a resistance. Its probability is known only once the load is.</summary>
internal readonly record struct LoadEvent(int Event, Resistance Resistance);

/// <summary>
/// The failures of a network's components as Boolean functions of independent basic events. Each resistance, chance,
/// link and row of a table is one basic event.
/// </summary>
internal sealed class NetworkLogic
{
    private readonly DecisionDiagram diagram = new();
    private readonly List<double> eventProbabilities = [];
    private readonly List<LoadEvent> loadEvents = [];
    private readonly List<List<Cause>> causesByComponent = [];

    /// <param name="components">Parents before their children.</param>
    /// <param name="evidence">For each component whose state is known, whether it has failed.</param>
    /// <exception cref="FitException">The network is too entangled.</exception>
    public NetworkLogic(Component[] components, IReadOnlyDictionary<string, bool>? evidence)
    {
        foreach (var component in components)
        {
            var causes = LoadCauses(component);
            causes.Add(AddEvent(component.Chance));
            causes.AddRange(ParentCauses(component));
            if (evidence is not null && evidence.TryGetValue(component.Name, out var hasFailed))
            {
                var known = hasFailed ? DecisionDiagram.Always : DecisionDiagram.Never;
                causes = causes.ConvertAll(cause => cause with { Function = known });
            }

            // A cause can reach a component along several paths.
            causesByComponent.Add([.. causes.DistinctBy(cause => (cause.Function, string.Join(' ', cause.Events)))]);
        }
    }

    /// <summary>The probability of each basic event; NaN for a load's.</summary>
    public IReadOnlyList<double> EventProbabilities => eventProbabilities;

    public IReadOnlyList<LoadEvent> LoadEvents => loadEvents;

    /// <summary>The sufficient causes of each component's failure.</summary>
    public IReadOnlyList<List<Cause>> CausesByComponent => causesByComponent;

    /// <summary>The cause that occurs if any of these does.</summary>
    public Cause AnyOf(IEnumerable<Cause> causes)
    {
        var any = new Cause(DecisionDiagram.Never, []);
        foreach (var cause in causes)
        {
            any = new Cause(diagram.Or(cause.Function, any.Function), [.. any.Events.Union(cause.Events)]);
        }

        return any;
    }

    public CompiledDiagram Compile(IEnumerable<Cause> causes) =>
        diagram.Compile([.. causes.Select(cause => cause.Function)]);

    private Cause AddEvent(double probability)
    {
        var number = eventProbabilities.Count;
        eventProbabilities.Add(probability);
        var function = probability switch
        {
            0 => DecisionDiagram.Never,
            1 => DecisionDiagram.Always,
            _ => diagram.BasicEvent(number),
        };
        return new Cause(function, [number]);
    }

    private List<Cause> LoadCauses(Component component)
    {
        var causes = new List<Cause>();
        foreach (var resistance in component.Resistances)
        {
            loadEvents.Add(new LoadEvent(eventProbabilities.Count, resistance));
            causes.Add(AddEvent(double.NaN));
        }

        if (!component.NeedsEveryLoad || causes.Count <= 1)
        {
            return causes;
        }

        var all = DecisionDiagram.Always;
        foreach (var cause in causes)
        {
            all = diagram.And(cause.Function, all);
        }

        return [new Cause(all, AnyOf(causes).Events)];
    }

    private List<Cause> ParentCauses(Component component)
    {
        var parentFailures = Array.ConvertAll(component.Parents, parent => AnyOf(causesByComponent[parent]));
        if (component.Table is { } table)
        {
            // Only this component rests on the rows' events or on its own chance, so the last of them stands for all.
            var function = AddTableRows(table, parentFailures, parent: 0, state: 0);
            return [new Cause(function, [.. AnyOf(parentFailures).Events, eventProbabilities.Count - 1])];
        }

        var causes = new List<Cause>();
        foreach (var (i, link) in component.Links.Index())
        {
            // A certain link passes on the parent's causes one by one, so that independent ones stay apart.
            if (link == 1)
            {
                causes.AddRange(causesByComponent[component.Parents[i]]);
                continue;
            }

            var spreads = AddEvent(link);
            var function = diagram.And(spreads.Function, parentFailures[i].Function);
            causes.Add(new Cause(function, [.. parentFailures[i].Events, .. spreads.Events]));
        }

        return causes;
    }

    /// <summary>The function of a table, given the state of the parents before one.</summary>
    private int AddTableRows(double[] table, Cause[] parentFailures, int parent, int state)
    {
        if (parent == parentFailures.Length)
        {
            // A gate on twelve lines has 4,096 rows, all certain, and inference copies every event.
            return table[state] switch
            {
                0 => DecisionDiagram.Never,
                1 => DecisionDiagram.Always,
                var chance => AddEvent(chance).Function,
            };
        }

        var whenFailed = AddTableRows(table, parentFailures, parent + 1, state | (1 << parent));
        var whenWorking = AddTableRows(table, parentFailures, parent + 1, state);
        return diagram.If(parentFailures[parent].Function, whenFailed, whenWorking);
    }
}
