using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Networks;

/// <summary>A Bayesian network of components that work or have failed, with exact inference.</summary>
internal sealed class FailureNetwork
{
    /// <summary>The most parts of the top that get a capacity of their own.</summary>
    public const int MostParts = 4;

    private readonly List<double> chances = [];
    private readonly (int Coin, Resistance Resistance)[] loads;
    private readonly Compiled ofComponents;
    private readonly (Compiled Probability, int[] Loads)[] parts;
    private (string Key, FailureNetwork Network)? conditioned;

    /// <param name="components">Parents before their children.</param>
    /// <param name="top">The place of the one whose failure is the structure's.</param>
    /// <param name="evidence">The components that are known to have failed, or to work. Nothing is inferred from that about their causes.</param>
    /// <exception cref="FitException">It is too entangled.</exception>
    public FailureNetwork(Component[] components, int top, IReadOnlyDictionary<string, bool>? evidence = null)
    {
        Components = components;
        Top = top;
        var diagram = new DecisionDiagram();
        var loaded = new List<(int Coin, Resistance Resistance)>();
        int Coin(double chance)
        {
            chances.Add(chance);
            return chance == 0 ? DecisionDiagram.Never
                : chance == 1 ? DecisionDiagram.Always
                : diagram.Coin(chances.Count - 1);
        }

        Cause Either(IEnumerable<Cause> some) =>
            some.Aggregate(new Cause(DecisionDiagram.Never, []), (a, b) =>
                new(diagram.If(b.Function, DecisionDiagram.Always, a.Function), [.. a.Coins.Union(b.Coins)])
            );

        // Each component is kept as its sufficient causes, with the coins that each rests on whatever the evidence.
        var causes = new List<Cause>[components.Length];
        foreach (var (place, component) in components.Index())
        {
            var own = component
                .Resistances.Select(resistance =>
                {
                    loaded.Add((chances.Count, resistance));
                    return new Cause(Coin(double.NaN), [chances.Count - 1]);
                })
                .ToList();
            own =
                component.NeedsEveryLoad && own.Count > 1
                    ?
                    [
                        new(
                            own.Aggregate(DecisionDiagram.Always, (all, one) =>
                                diagram.If(one.Function, all, DecisionDiagram.Never)
                            ),
                            Either(own).Coins
                        ),
                    ]
                    : own;
            own.Add(new Cause(Coin(component.Chance), [chances.Count - 1]));
            var parents = Array.ConvertAll(component.Parents, parent => Either(causes[parent]));
            int Row(int bit, int state) =>
                bit == parents.Length
                    ? Coin(component.Table![state])
                    : diagram.If(parents[bit].Function, Row(bit + 1, state | (1 << bit)), Row(bit + 1, state));
            own.AddRange(
                component.Table is not null
                    ? [new Cause(Row(0, 0), [.. Either(parents).Coins, chances.Count - 1])]
                    : component.Links.SelectMany(
                        (link, i) =>
                            link == 1
                                ? causes[component.Parents[i]]
                                :
                                [
                                    new(
                                        diagram.If(Coin(link), parents[i].Function, DecisionDiagram.Never),
                                        [.. parents[i].Coins, chances.Count - 1]
                                    ),
                                ]
                    )
            );
            causes[place] =
                evidence?.TryGetValue(component.Name, out var failed) == true
                    ? own.ConvertAll(cause =>
                        cause with
                        {
                            Function = failed ? DecisionDiagram.Always : DecisionDiagram.Never,
                        }
                    )
                    : own;
            causes[place] = [.. causes[place].DistinctBy(cause => (cause.Function, string.Join(' ', cause.Coins)))];
        }

        loads = [.. loaded];
        ofComponents = diagram.Compile(Array.ConvertAll(causes, each => Either(each).Function));
        parts =
        [
            .. Independent(causes[top])
                .Select(Either)
                .Select(part =>
                    (
                        diagram.Compile([part.Function]),
                        Enumerable.Range(0, loads.Length).Where(i => part.Coins.Contains(loads[i].Coin)).ToArray()
                    )
                ),
        ];
    }

    public Component[] Components { get; }

    public int Top { get; }

    /// <summary>How many limit states and capacities it has.</summary>
    public int Parts => parts.Length;

    public IEnumerable<Expression> Loads => loads.Select(load => load.Resistance.Load);

    /// <summary>The same under other evidence.</summary>
    public FailureNetwork Given(IReadOnlyDictionary<string, bool> evidence)
    {
        var key = string.Join(' ', evidence.OrderBy(entry => entry.Key, StringComparer.Ordinal));
        lock (chances)
        {
            return evidence.Count == 0
                ? this
                : (
                    conditioned =
                        conditioned?.Key == key ? conditioned : (key, new FailureNetwork(Components, Top, evidence))
                )
                    .Value
                    .Network;
        }
    }

    /// <summary>The probability that each component has failed, under a value of each of <see cref="Loads"/>. An undefined load counts as failure.</summary>
    public double[] Probabilities(ReadOnlySpan<double> values)
    {
        var probabilities = new double[Components.Length];
        Infer(ofComponents, [.. Enumerable.Range(0, loads.Length)], values, probabilities);
        return probabilities;
    }

    /// <summary>
    /// Limit states that fail together with just the top's probability. Each is -Φ⁻¹(P) - Z for an independent part of the top, where Z is a standard normal
    /// capacity in a slot from <paramref name="firstSlot"/> on. Over several steps, a part so fails with the probability of its worst one.
    /// </summary>
    public IEnumerable<Expression> LimitStates(int firstSlot) =>
        parts.Select(
            (part, i) =>
            {
                var safety = new Function(
                    Array.ConvertAll(part.Loads, _ => "load"),
                    new string(
                        Array.TrueForAll(Components, component => component.IsCoherent) ? '-' : '?',
                        part.Loads.Length
                    ),
                    values =>
                    {
                        Span<double> p = [0];
                        Infer(part.Probability, part.Loads, values, p);
                        return p[0] >= 1 ? -40 : -StandardNormal.Quantile(Math.Max(p[0], 1e-300));
                    }
                );
                return new Expression([
                    .. part.Loads.SelectMany(load => loads[load].Resistance.Load.Program),
                    new(Operation.Call, Function: safety),
                    new(Operation.Variable, Slot: firstSlot + i),
                    new(Operation.Subtract),
                ]);
            }
        );

    // It is called for every sample, so the coins of any usual network stay on the stack.
    private void Infer(Compiled functions, int[] given, ReadOnlySpan<double> values, Span<double> probabilities)
    {
        var coins = chances.Count <= 1024 ? stackalloc double[chances.Count] : new double[chances.Count];
        chances.CopyTo(coins);
        for (var i = 0; i < given.Length; i++)
        {
            coins[loads[given[i]].Coin] = double.IsNaN(values[i]) ? 1 : loads[given[i]].Resistance.Failure(values[i]);
        }

        functions(coins, probabilities);
    }

    // Causes that share no coin are independent, and different weather can set them off in different storms. Those that read the same variables are kept together.
    private List<List<Cause>> Independent(List<Cause> causes)
    {
        string Reads(IEnumerable<Cause> part) =>
            string.Join(
                ' ',
                loads
                    .Where(load => part.Any(cause => cause.Coins.Contains(load.Coin)))
                    .SelectMany(load => load.Resistance.Load.Slots)
                    .Distinct()
                    .Order()
            );

        var joined = new List<List<Cause>>();
        foreach (var cause in causes)
        {
            var touching = joined.FindAll(part => part.Exists(other => other.Coins.Intersect(cause.Coins).Any()));
            joined = [.. joined.Except(touching), [.. touching.SelectMany(part => part), cause]];
        }

        var grouped = joined
            .GroupBy(Reads)
            .OrderBy(group => group.Key.Length == 0)
            .ThenBy(group => group.Key, StringComparer.Ordinal)
            .ToList();
        var count = Math.Clamp(grouped.Count(group => group.Key.Length > 0), 1, MostParts);
        return
        [
            .. grouped
                .Index()
                .GroupBy(group => Math.Min(group.Index, count - 1), group => group.Item.SelectMany(part => part))
                .Select(part => part.SelectMany(each => each).ToList()),
        ];
    }

    private sealed record Cause(int Function, int[] Coins);
}
