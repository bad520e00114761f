using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>Fits the scatter of a response to what the surrogate of its mean leaves unexplained.</summary>
internal static class ScatterFitting
{
    // Added to the size of each noise, as a share of the typical one, so that a noise near 0 has a modest logarithm.
    private const double LogOffsetShare = 0.02;

    // The size varies with an input only where the runs clearly say so: by this many standard errors.
    private const double SignificantSlope = 2.5;
    private const double SteepestSlope = 1;

    // The skew is drawn towards that of the logarithm of the largest of a few hundred Rayleigh peaks, as if this many
    // more runs had shown it.
    private const double SkewOfMaxima = 0.12;
    private const double PriorRuns = 50;

    // Within these limits the quantile function keeps rising.
    private const double LeastSkew = -0.05;
    private const double LargestSkew = 0.18;

    // The skew of n normal runs has a standard error of √(1/6) / √n. No number of runs removes the least error.
    private const double SkewErrorOfOneRun = 0.41;
    private const double LeastSkewError = 0.02;

    private const double LargestSizeError = 0.35;

    /// <param name="points">The runs' scaled inputs, by coordinate.</param>
    /// <param name="mean">The surrogate of the mean.</param>
    public static Scatter Fit<T>(double[][] points, FittedSurrogate<T> mean)
        where T : ISurrogate
    {
        var typicalNoise = Math.Sqrt(ResponseFitting.MeanSquare(mean.Noises));
        var hasScatter = typicalNoise > 0;
        if (!hasScatter)
        {
            return new Scatter(Size: 0, new double[points.Length], Skew: 0, RelativeError: 0, SkewError: 0);
        }

        var slopes = FitSlopes(points, mean.Noises, typicalNoise);
        double[] sortedNoises =
        [
            .. mean.Noises.Select((noise, run) => noise / SizeFactor(slopes, points, run)).Order(),
        ];
        var size = Math.Sqrt(ResponseFitting.MeanSquare(sortedNoises));

        // The more the mean bends to the runs, the fewer of them are left to show the scatter.
        var noiseShare = Math.Min(1, typicalNoise * typicalNoise / ResponseFitting.MeanSquare(mean.Residuals));
        var usefulRuns = sortedNoises.Length * Math.Pow(noiseShare, 2);

        var skew = double.Lerp(SkewOfMaxima, MeasureSkew(sortedNoises, size), usefulRuns / (usefulRuns + PriorRuns));
        var sizeError = Math.Sqrt((1 + slopes.Count(slope => slope != 0)) / usefulRuns);
        return new Scatter(
            size,
            slopes,
            Math.Clamp(skew, LeastSkew, LargestSkew),
            Math.Min(LargestSizeError, sizeError),
            double.Hypot(LeastSkewError, SkewErrorOfOneRun / Math.Sqrt(usefulRuns + PriorRuns))
        );
    }

    // How the logarithm of the scatter's size changes with each input.
    private static double[] FitSlopes(double[][] points, double[] noises, double typicalNoise)
    {
        var slopes = new double[points.Length];
        var logSizes = Array.ConvertAll(noises, noise => Math.Log(Math.Abs(noise) + (LogOffsetShare * typicalNoise)));
        if (LinearFit.TryFit(points, logSizes) is not { } plane)
        {
            return slopes;
        }

        for (var input = 0; input < slopes.Length; input++)
        {
            var term = input + 1;
            var standardError = Math.Sqrt(plane.Uncertainty.Skip(term).Sum(row => row[term] * row[term]));
            if (Math.Abs(plane.Coefficients[term]) > SignificantSlope * standardError)
            {
                slopes[input] = Math.Clamp(plane.Coefficients[term], -SteepestSlope, SteepestSlope);
            }
        }

        return slopes;
    }

    // How many times larger the scatter is at a run than in the middle of the runs.
    private static double SizeFactor(double[] slopes, double[][] points, int run) =>
        Math.Exp(slopes.Select((slope, input) => slope * points[input][run]).Sum());

    // Hermite's second coefficient of the quantile function.
    private static double MeasureSkew(double[] sortedNoises, double size)
    {
        double Term(double noise, int rank)
        {
            var z = StandardNormal.Quantile((rank + 0.5) / sortedNoises.Length);
            return noise / size * (Math.Pow(z, 2) - 1);
        }

        return sortedNoises.Select(Term).Average() / 2;
    }
}
