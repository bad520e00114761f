using System.Numerics.Tensors;
using System.Text.Json.Serialization;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>Products of Hermite polynomials, which are orthonormal for independent standard normal inputs, and well conditioned for any that are standardised.</summary>
/// <param name="Terms">For each term, its degree in each input. The first is the constant.</param>
internal sealed record HermiteBasis([property: JsonPropertyName("terms")] int[][] Terms)
{
    /// <summary>All terms up to a total degree that involve at most so many inputs, lower degrees first.</summary>
    public static HermiteBasis Total(int dimension, int degree, int mostInputs = int.MaxValue)
    {
        IEnumerable<int[]> Spread(int[] term, int from, int left, int inputs) =>
            left == 0
                ? [term]
                : Enumerable
                    .Range(from, inputs == 0 ? 0 : dimension - from)
                    .SelectMany(input =>
                        Enumerable
                            .Range(1, left)
                            .Reverse()
                            .SelectMany(power =>
                                Spread(
                                    [.. term[..input], power, .. term[(input + 1)..]],
                                    input + 1,
                                    left - power,
                                    inputs - 1
                                )
                            )
                    );

        return new([
            .. Enumerable.Range(0, degree + 1).SelectMany(total => Spread(new int[dimension], 0, total, mostInputs)),
        ]);
    }

    /// <summary>Each term's values at the points from <paramref name="start"/>.</summary>
    public double[][] Evaluate(double[][] points, int start, int count)
    {
        var ones = new double[count];
        Array.Fill(ones, 1);
        var powers = Array.ConvertAll(points, _ => new List<double[]> { ones });
        double[] Polynomial(int input, int degree)
        {
            var known = powers[input];
            var x = points[input];
            for (var n = known.Count; n <= degree; n++)
            {
                var next = new double[count];
                var last = known[n - 1];
                var before = known[Math.Max(0, n - 2)];
                var scale = 1 / Math.Sqrt(n);
                var lag = Math.Sqrt(n - 1);
                for (var i = 0; i < count; i++)
                {
                    next[i] = ((x[start + i] * last[i]) - (lag * before[i])) * scale;
                }

                known.Add(next);
            }

            return known[degree];
        }

        return Array.ConvertAll(Terms, term =>
        {
            var product = (double[])ones.Clone();
            for (var input = 0; input < term.Length; input++)
            {
                if (term[input] > 0)
                {
                    TensorPrimitives.Multiply(product, Polynomial(input, term[input]), product);
                }
            }

            return product;
        });
    }
}
