using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Forecasts;

/// <summary>
/// Weighted least squares with a ridge penalty. The first term and the last, a constant, bear no penalty to speak of.
/// </summary>
internal sealed class RidgeRegression
{
    private const double TokenPenalty = 1e-3;

    private readonly double[][] terms;
    private readonly double[] weights;
    private readonly double[] weighted;

    // The lower triangle of the weighted sums of products of the terms.
    private readonly double[][] products;

    /// <param name="terms">A column for each term.</param>
    /// <param name="weights">The relative weight of each row.</param>
    /// <param name="independent">How many independent rows they are worth in all, which is a penalty's unit.</param>
    public RidgeRegression(double[][] terms, double[] weights, double independent)
    {
        this.terms = terms;
        this.weights = new double[weights.Length];
        weighted = new double[weights.Length];
        Simd.Affine(weights, independent / weights.Sum(), 0, this.weights);
        products = [.. terms.Select((term, i) => ProductsWithTerms(term, i + 1))];
    }

    /// <summary>The coefficient of each term.</summary>
    /// <exception cref="FitException">A term is not finite.</exception>
    public double[] Solve(double[] outcomes, double penalty)
    {
        var matrix = new double[terms.Length][];
        for (var i = 0; i < matrix.Length; i++)
        {
            var isSpared = i == 0 || i == terms.Length - 1;
            matrix[i] = [.. products[i]];
            matrix[i][i] += isSpared ? TokenPenalty : penalty;
        }

        var factor = Cholesky.Factor(matrix) ?? throw new FitException("its predictors are not finite");
        return factor.Backward(factor.Forward(ProductsWithTerms(outcomes, terms.Length)));
    }

    /// <summary>The value that some coefficients give to each row.</summary>
    public double[] Fitted(double[] coefficients)
    {
        var fitted = new double[weights.Length];
        for (var j = 0; j < terms.Length; j++)
        {
            Simd.AddScaled(fitted, coefficients[j], terms[j]);
        }

        return fitted;
    }

    private double[] ProductsWithTerms(double[] values, int termCount)
    {
        for (var i = 0; i < weighted.Length; i++)
        {
            weighted[i] = values[i] * weights[i];
        }

        return Array.ConvertAll(terms[..termCount], term => Simd.Dot(term, weighted));
    }
}
