using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Margins;

/// <summary>The storms of one sector or season.</summary>
/// <param name="Excesses">Each storm's peak less the threshold.</param>
/// <param name="Weights">How much of each storm belongs to the bin, up to 1.</param>
/// <param name="Exposure">The years, or the seasons, in which they were observed.</param>
internal sealed record StormBin(double[] Excesses, double[] Weights, double Exposure)
{
    public double Count => Weights.Sum();

    public double Rate => Count / Exposure;

    /// <summary>The log likelihood of a generalised Pareto tail.</summary>
    public double LogLikelihood(double scale, double shape)
    {
        var sum = 0.0;
        foreach (var (excess, weight) in Excesses.Zip(Weights))
        {
            var growth = 1 + (shape * excess / scale);
            if (growth <= 0)
            {
                return double.NegativeInfinity;
            }

            sum -= weight * (Math.Log(scale) + ((1 + (1 / shape)) * Math.Log(growth)));
        }

        return sum;
    }

    /// <summary>The scale of the highest likelihood, given the shape. The bin must hold a storm.</summary>
    public double BestScale(double shape)
    {
        // The scale's score equation, which rises with the scale.
        double Balance(double scale) =>
            Count - ((1 + shape) * Excesses.Zip(Weights, (x, weight) => weight * x / (scale + (shape * x))).Sum());

        var largest = Excesses.Max();
        return Root.Bisect(Balance, Math.Max(0, -shape * largest), 2 * largest);
    }
}
