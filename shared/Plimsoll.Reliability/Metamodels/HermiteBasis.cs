using System.Numerics.Tensors;
using System.Text.Json.Serialization;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// Products of Hermite polynomials, which are orthonormal for independent standard normal inputs, and well conditioned
/// for any that are standardised.
/// </summary>
/// <param name="Terms">For each term, its degree in each input. The first is the constant.</param>
internal sealed record HermiteBasis([property: JsonPropertyName("terms")] int[][] Terms)
{
    /// <summary>All terms up to a total degree that involve at most so many inputs, lower degrees first.</summary>
    public static HermiteBasis UpToDegree(int dimension, int degree, int mostInputs = int.MaxValue)
    {
        var terms = new List<int[]>();
        for (var totalDegree = 0; totalDegree <= degree; totalDegree++)
        {
            AddTerms(terms, new int[dimension], firstInput: 0, totalDegree, mostInputs);
        }

        return new HermiteBasis([.. terms]);
    }

    /// <summary>Each term's values at <paramref name="count"/> points from <paramref name="start"/>.</summary>
    public double[][] Evaluate(double[][] points, int start, int count)
    {
        var ones = new double[count];
        Array.Fill(ones, 1);

        // By input and then by degree, as far as the terms so far have needed them.
        var polynomials = Array.ConvertAll(points, _ => new List<double[]> { ones });
        var values = new double[Terms.Length][];
        for (var k = 0; k < values.Length; k++)
        {
            values[k] = (double[])ones.Clone();
            for (var input = 0; input < Terms[k].Length; input++)
            {
                var degree = Terms[k][input];
                if (degree > 0)
                {
                    ExtendTo(degree, polynomials[input], points[input].AsSpan(start, count));
                    TensorPrimitives.Multiply(values[k], polynomials[input][degree], values[k]);
                }
            }
        }

        return values;
    }

    // Adds every way to complete a term, by sharing the degree that is left among the inputs from the first one on.
    private static void AddTerms(List<int[]> terms, int[] term, int firstInput, int degreeLeft, int inputsLeft)
    {
        if (degreeLeft == 0)
        {
            terms.Add([.. term]);
            return;
        }

        if (inputsLeft == 0)
        {
            return;
        }

        for (var input = firstInput; input < term.Length; input++)
        {
            for (var degree = degreeLeft; degree >= 1; degree--)
            {
                term[input] = degree;
                AddTerms(terms, term, input + 1, degreeLeft - degree, inputsLeft - 1);
            }

            term[input] = 0;
        }
    }

    // The recurrence of the normalised polynomials: √n h(n) = x h(n - 1) - √(n - 1) h(n - 2).
    private static void ExtendTo(int degree, List<double[]> polynomials, ReadOnlySpan<double> x)
    {
        for (var n = polynomials.Count; n <= degree; n++)
        {
            var next = new double[x.Length];
            var last = polynomials[n - 1];
            var beforeLast = polynomials[Math.Max(0, n - 2)];
            var scale = 1 / Math.Sqrt(n);
            var beforeLastWeight = Math.Sqrt(n - 1);
            for (var i = 0; i < next.Length; i++)
            {
                next[i] = ((x[i] * last[i]) - (beforeLastWeight * beforeLast[i])) * scale;
            }

            polynomials.Add(next);
        }
    }
}
