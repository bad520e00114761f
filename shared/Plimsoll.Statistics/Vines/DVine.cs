using Plimsoll.Statistics.Copulas;

namespace Plimsoll.Statistics.Vines;

/// <summary>A D-vine copula (Aas, Czado, Frigessi and Bakken 2009).</summary>
/// <param name="Order">The column of the data at each position along the vine.</param>
/// <param name="Trees">Trees[t][i] joins position i, its first argument, to position i + t + 1, given those between.</param>
internal sealed record DVine(int[] Order, PairCopula[][] Trees)
{
    /// <summary>What a draw needs to know of the observed uniforms of the first positions: the probability of each, given the later ones.</summary>
    public double[] Condition(ReadOnlySpan<double> observed)
    {
        var earlier = observed.ToArray();
        for (var next = 1; next < earlier.Length; next++)
        {
            var w = observed[next];
            for (var i = next - 1; i >= 0; i--)
            {
                var pair = Trees[next - i - 1][i];
                (earlier[i], w) = (pair.UGivenV(earlier[i], w), pair.VGivenU(w, earlier[i]));
            }
        }

        return earlier;
    }

    /// <summary>The inverse Rosenblatt transform, in place: independent uniforms become a draw of as many positions.</summary>
    /// <param name="u">The uniforms.</param>
    /// <param name="condition">A result of <see cref="Condition"/>, to draw the positions after the observed ones.</param>
    public void Draw(Span<double> u, ReadOnlySpan<double> condition = default)
    {
        Span<double> earlier = stackalloc double[condition.Length + u.Length];
        condition.CopyTo(earlier);
        for (var next = condition.Length; next < earlier.Length; next++)
        {
            ref var w = ref u[next - condition.Length];
            for (var i = 0; i < next; i++)
            {
                var pair = Trees[next - i - 1][i];
                w = pair.InverseVGivenU(w, earlier[i]);
                earlier[i] = next == earlier.Length - 1 ? earlier[i] : pair.UGivenV(earlier[i], w);
            }

            earlier[next] = w;
        }
    }
}
