using Plimsoll.Statistics.Copulas;

namespace Plimsoll.Statistics.Vines;

/// <summary>A D-vine copula (Aas, Czado, Frigessi and Bakken 2009).</summary>
/// <param name="Order">The column of the data at each position along the vine.</param>
/// <param name="Trees">Trees[t][i] joins position i, its first argument, to position i + t + 1, given those between.</param>
internal sealed record DVine(int[] Order, PairCopula[][] Trees)
{
    /// <summary>
    /// The inverse Rosenblatt transform, in place and by position. The first <paramref name="known"/> entries are observed
    /// uniforms and stay; the rest enter as independent uniforms and leave as a draw given those before them.
    /// A span shorter than the vine draws only its first variables.
    /// </summary>
    public void Draw(Span<double> u, int known = 0)
    {
        // For each earlier position, its conditional probability given all that lie between it and the newest.
        Span<double> earlier = stackalloc double[u.Length];
        for (var next = 0; next < u.Length; next++)
        {
            var last = next == u.Length - 1;
            var w = u[next];
            if (next < known)
            {
                for (var i = next - 1; i >= 0; i--)
                {
                    var pair = Trees[next - i - 1][i];
                    (earlier[i], w) = (pair.UGivenV(earlier[i], w), i > 0 ? pair.VGivenU(w, earlier[i]) : w);
                }
            }
            else
            {
                for (var i = 0; i < next; i++)
                {
                    var pair = Trees[next - i - 1][i];
                    w = pair.InverseVGivenU(w, earlier[i]);
                    earlier[i] = last ? earlier[i] : pair.UGivenV(earlier[i], w);
                }

                u[next] = w;
            }

            earlier[next] = u[next];
        }
    }
}
