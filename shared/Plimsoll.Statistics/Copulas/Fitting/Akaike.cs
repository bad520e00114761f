namespace Plimsoll.Statistics.Copulas.Fitting;

internal static class Akaike
{
    /// <summary>The support for each model, from their AIC. The weights sum to 1 (Burnham and Anderson 2002).</summary>
    public static double[] Weights(double[] criteria)
    {
        var least = criteria.Min();
        var relativeLikelihoods = Array.ConvertAll(criteria, criterion => Math.Exp((least - criterion) / 2));
        var total = relativeLikelihoods.Sum();
        return Array.ConvertAll(relativeLikelihoods, likelihood => likelihood / total);
    }
}
