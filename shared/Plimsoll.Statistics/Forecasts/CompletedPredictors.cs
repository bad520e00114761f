namespace Plimsoll.Statistics.Forecasts;

/// <summary>
/// Standardised predictors of which the missing ones are filled in, and the covariance of the errors of that.
/// </summary>
/// <param name="Values">The predictors.</param>
/// <param name="Missing">The places of those that were filled in.</param>
/// <param name="Covariance">Their covariance, given the rest.</param>
internal sealed record CompletedPredictors(double[] Values, int[] Missing, double[][] Covariance)
{
    /// <summary>The variance that the filling adds to a sum with these coefficients.</summary>
    public double VarianceOf(ReadOnlySpan<double> coefficients)
    {
        var sum = 0.0;
        for (var i = 0; i < Missing.Length; i++)
        {
            for (var j = 0; j < Missing.Length; j++)
            {
                sum += coefficients[Missing[i]] * Covariance[i][j] * coefficients[Missing[j]];
            }
        }

        return Math.Max(0, sum);
    }
}
