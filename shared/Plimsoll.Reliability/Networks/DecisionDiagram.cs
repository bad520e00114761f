using Plimsoll.Statistics;

namespace Plimsoll.Reliability.Networks;

/// <summary>Writes the probability of each of some functions, given that of each coin.</summary>
internal delegate void Compiled(ReadOnlySpan<double> coins, Span<double> probabilities);

/// <summary>
/// Boolean functions of independent coins, as one reduced ordered decision diagram (Bryant 1986). A function is the number of its node.
/// Their probabilities are sums of products, so none is lost to cancellation however small it is.
/// </summary>
internal sealed class DecisionDiagram
{
    public const int Never = 0,
        Always = 1,
        MostNodes = 200_000;

    private readonly List<(int Coin, int Heads, int Tails)> nodes = [(int.MaxValue, 0, 0), (int.MaxValue, 1, 1)];
    private readonly Dictionary<(int, int, int), int> unique = [],
        chosen = [];

    /// <summary>Coins are asked in the order of their numbers, which should put causes before their effects.</summary>
    public int Coin(int number) => Node(number, Always, Never);

    /// <exception cref="FitException">The diagram outgrows its limit.</exception>
    public int If(int condition, int then, int otherwise)
    {
        if (condition <= Always || then == otherwise)
        {
            return condition == Never ? otherwise : then;
        }

        if (!chosen.TryGetValue((condition, then, otherwise), out var result))
        {
            var coin = Math.Min(nodes[condition].Coin, Math.Min(nodes[then].Coin, nodes[otherwise].Coin));
            int Given(int function, bool heads) =>
                nodes[function].Coin != coin ? function
                : heads ? nodes[function].Heads
                : nodes[function].Tails;
            int Side(bool heads) => If(Given(condition, heads), Given(then, heads), Given(otherwise, heads));
            chosen[(condition, then, otherwise)] = result =
                chosen.Count < 10 * MostNodes ? Node(coin, Side(true), Side(false)) : throw TooLarge();
        }

        return result;
    }

    public Compiled Compile(int[] functions)
    {
        var places = new Dictionary<int, int> { [Never] = Never, [Always] = Always };
        var program = new List<(int Coin, int Heads, int Tails)>();
        int Place(int function)
        {
            if (!places.TryGetValue(function, out var place))
            {
                program.Add((nodes[function].Coin, Place(nodes[function].Heads), Place(nodes[function].Tails)));
                places[function] = place = program.Count + 1;
            }

            return place;
        }

        var outputs = Array.ConvertAll(functions, Place);
        var steps = program.ToArray();
        return (coins, probabilities) =>
        {
            var values = System.Buffers.ArrayPool<double>.Shared.Rent(steps.Length + 2);
            (values[Never], values[Always]) = (0, 1);
            for (var i = 0; i < steps.Length; i++)
            {
                var (coin, heads, tails) = steps[i];
                values[i + 2] = (coins[coin] * values[heads]) + ((1 - coins[coin]) * values[tails]);
            }

            for (var i = 0; i < outputs.Length; i++)
            {
                probabilities[i] = Math.Min(1, values[outputs[i]]);
            }

            System.Buffers.ArrayPool<double>.Shared.Return(values);
        };
    }

    private static FitException TooLarge() => new($"exact inference would take more than {MostNodes} terms");

    private int Node(int coin, int heads, int tails)
    {
        if (heads != tails && unique.TryAdd((coin, heads, tails), nodes.Count))
        {
            nodes.Add(nodes.Count < MostNodes ? (coin, heads, tails) : throw TooLarge());
        }

        return heads == tails ? heads : unique[(coin, heads, tails)];
    }
}
