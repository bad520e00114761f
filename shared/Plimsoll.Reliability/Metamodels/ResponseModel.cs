using System.Text.Json.Serialization;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>How a response's inputs and value are transformed before a surrogate is fitted to them.</summary>
/// <param name="Lows">The smallest value of each input among the runs.</param>
/// <param name="Highs">The largest.</param>
/// <param name="Logs">Whether each input is taken by its logarithm.</param>
/// <param name="Knee">The value is taken as asinh(value / knee): a logarithm well above the knee, that also passes through 0.</param>
internal sealed record ResponseSpace(
    [property: JsonPropertyName("lows")] double[] Lows,
    [property: JsonPropertyName("highs")] double[] Highs,
    [property: JsonPropertyName("logs")] bool[] Logs,
    [property: JsonPropertyName("knee")] double Knee
)
{
    /// <summary>An input on a scale where the runs span -2 to 2.</summary>
    public double Input(int index, double value)
    {
        double Of(double x) => Logs[index] ? Math.Log(Math.Max(x, Lows[index] / 100)) : x;
        return (4 * (Of(value) - Of(Lows[index])) / (Of(Highs[index]) - Of(Lows[index]))) - 2;
    }

    public double[][] Inputs(double[][] inputs) =>
        [.. inputs.Select((column, index) => Array.ConvertAll(column, value => Input(index, value)))];

    public double Forward(double value) => Math.Asinh(value / Knee);

    public double Back(double transformed) => Knee * Math.Sinh(Math.Clamp(transformed, -200, 200));

    /// <summary>Whether an input lies beyond the runs by more than a rounding.</summary>
    public bool IsOutside(int index, double value) => Math.Abs(Input(index, value)) > 2.04;
}

/// <summary>The scatter of a response about its mean, from one step to the next.</summary>
/// <param name="Size">Its standard deviation in the middle of the runs; 0 for a solver without scatter.</param>
/// <param name="Slopes">How the log of that changes with each input.</param>
/// <param name="Skew">The weight of z² in its quantile function.</param>
/// <param name="RelativeError">The standard error of its size, as a share.</param>
/// <param name="SkewError">The standard error of its skew.</param>
internal sealed record Scatter(
    [property: JsonPropertyName("size")] double Size,
    [property: JsonPropertyName("slopes")] double[] Slopes,
    [property: JsonPropertyName("skew")] double Skew,
    [property: JsonPropertyName("relative_error")] double RelativeError,
    [property: JsonPropertyName("skew_error")] double SkewError
)
{
    /// <summary>Its standardised value at a normal score. Beyond the runs it goes on in a straight line.</summary>
    public double At(double z) => (z + (Skew * Bend(z))) / Math.Sqrt(1 + (2 * Skew * Skew));

    /// <summary>The variance of that value's error.</summary>
    public double Doubt(double z) =>
        Math.Pow(RelativeError * At(z), 2) + (z > 1 ? Math.Pow(SkewError * Bend(z), 2) : 0);

    private static double Bend(double z) => (Math.Abs(z) < 2.5 ? z * z : (5 * Math.Abs(z)) - 6.25) - 1;
}

/// <summary>
/// A structure's response as a function of its inputs, learned from solver runs. It keeps the short-term scatter: a surrogate
/// of the mean alone understates risk, and for a known sea state could only answer 0 or 1.
/// </summary>
/// <param name="Space">The transforms.</param>
/// <param name="Chaos">The surrogate of the mean, if it is a polynomial.</param>
/// <param name="Kriging">Otherwise this.</param>
/// <param name="Slopes">The overall slope in each input, which it follows beyond the runs, where a polynomial might turn back.</param>
/// <param name="Scatter">The scatter.</param>
internal sealed record ResponseModel(
    [property: JsonPropertyName("space")] ResponseSpace Space,
    [property: JsonPropertyName("chaos")] PolynomialChaos? Chaos,
    [property: JsonPropertyName("kriging")] Kriging? Kriging,
    [property: JsonPropertyName("slopes")] double[] Slopes,
    [property: JsonPropertyName("scatter")] Scatter Scatter
)
{
    // A surrogate's own error takes its form and its correlation lengths as known, which they are not.
    private const double Allowance = 1.3;

    private readonly Lazy<ISurrogate> surrogate = new(() =>
        Kriging is null ? Chaos!
        : Slopes.Length <= SurrogateGrid.MostInputs ? new SurrogateGrid(Kriging, Slopes.Length)
        : Kriging
    );

    /// <summary>The mean, the scatter's size and the mean's standard error, all on the transformed scale.</summary>
    /// <param name="inputs">The inputs, by coordinate.</param>
    /// <param name="withError">Whether the error is wanted, which costs far more than the rest.</param>
    /// <param name="extend">Whether it goes on beyond the runs, or stays as at their edge.</param>
    public (double[] Mean, double[] Spread, double[] Error) Predict(
        double[][] inputs,
        bool withError,
        bool extend = true
    )
    {
        var count = inputs[0].Length;
        var scaled = Space.Inputs(inputs);
        var inside = Array.ConvertAll(scaled, column => Array.ConvertAll(column, x => Math.Clamp(x, -2, 2)));
        var mean = new double[count];
        var spread = new double[count];
        var error = new double[count];
        surrogate.Value.Predict(inside, mean, withError ? error : []);
        Simd.Affine(error, Allowance, 0, error);
        var steepness = Math.Sqrt(Simd.Dot(Slopes, Slopes));
        for (var j = 0; j < scaled.Length; j++)
        {
            Simd.AddScaled(spread, Scatter.Slopes[j], inside[j]);
            for (var i = 0; extend && i < count; i++)
            {
                // Nothing is known out there. The slope is given a standard error of a quarter of the steepest one.
                var beyond = scaled[j][i] - inside[j][i];
                (mean[i], error[i]) = (
                    mean[i] + (Slopes[j] * beyond),
                    error[i] + (0.25 * steepness * Math.Abs(beyond))
                );
            }
        }

        return (mean, Array.ConvertAll(spread, log => Scatter.Size * Math.Exp(log)), error);
    }

    /// <summary>The response in one step.</summary>
    /// <param name="mean">The predicted mean.</param>
    /// <param name="spread">The scatter's size.</param>
    /// <param name="error">The mean's standard error.</param>
    /// <param name="z">The normal score of the step's scatter.</param>
    /// <param name="bias">By how many standard errors to take the model as wrong.</param>
    public double Value(double mean, double spread, double error, double z, double bias) =>
        Space.Back(
            mean
                + (spread * Scatter.At(z))
                + (bias == 0 ? 0 : bias * Math.Sqrt((error * error) + (spread * spread * Scatter.Doubt(z))))
        );
}
