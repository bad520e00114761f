namespace Plimsoll.Statistics.Copulas.Fitting;

internal static class Akaike
{
    /// <summary>The support for each of several models, from their AIC; it sums to 1 (Burnham and Anderson 2002).</summary>
    public static double[] Weights(double[] criteria)
    {
        var least = criteria.Min();
        var odds = Array.ConvertAll(criteria, criterion => Math.Exp((least - criterion) / 2));
        var total = odds.Sum();
        return Array.ConvertAll(odds, share => share / total);
    }
}
