using System.Text.Json.Serialization;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>A response at some points, on the transformed scale of its <see cref="ResponseSpace"/>.</summary>
/// <param name="Mean">The mean at each.</param>
/// <param name="Spread">The scatter's standard deviation.</param>
/// <param name="Error">The mean's standard error.</param>
internal readonly record struct ResponsePrediction(double[] Mean, double[] Spread, double[] Error);

/// <summary>
/// A structure's response as a function of its inputs, learned from solver runs. It keeps the short-term scatter: a
/// surrogate of the mean alone understates risk, and for a known sea state could only answer 0 or 1.
/// </summary>
/// <param name="Space">How the inputs and the value are transformed for the surrogate.</param>
/// <param name="Chaos">The surrogate of the mean, if it is a polynomial.</param>
/// <param name="Kriging">The surrogate of the mean otherwise.</param>
/// <param name="Slopes">
/// The overall slope in each input, which the mean follows beyond the runs, where a polynomial might turn back.
/// </param>
/// <param name="Scatter">The short-term scatter of the response about its mean.</param>
internal sealed record ResponseModel(
    [property: JsonPropertyName("space")] ResponseSpace Space,
    [property: JsonPropertyName("chaos")] PolynomialChaos? Chaos,
    [property: JsonPropertyName("kriging")] Kriging? Kriging,
    [property: JsonPropertyName("slopes")] double[] Slopes,
    [property: JsonPropertyName("scatter")] Scatter Scatter
)
{
    // A surrogate's own error takes its form and its correlation lengths as known, which they are not.
    public const double ErrorInflation = 1.3;

    // Nothing is known beyond the runs. There each slope is given a standard error of this share of the steepest one.
    private const double SlopeErrorShare = 0.25;

    private readonly Lazy<ISurrogate> surrogate = new(() => Kriging is null ? Chaos! : SurrogateGrid.Of(Kriging));
    private readonly Lazy<ISurrogate> table = new(() =>
        Kriging is null ? SurrogateGrid.Of(Chaos!) : SurrogateGrid.Of(Kriging)
    );

    /// <summary>
    /// Predicts the mean within the runs from scaled inputs, quickly even for a few points at a time.
    /// </summary>
    [JsonIgnore]
    public ISurrogate Table => table.Value;

    /// <summary>The standard error of each slope beyond the runs.</summary>
    [JsonIgnore]
    public double SlopeError => SlopeErrorShare * Math.Sqrt(Simd.Dot(Slopes, Slopes));

    /// <param name="inputs">The inputs, by coordinate.</param>
    /// <param name="withError">Whether the surrogate's error is wanted, which costs far more than the rest.</param>
    /// <param name="extend">Whether the response goes on beyond the runs, or stays as at their edge.</param>
    public ResponsePrediction Predict(double[][] inputs, bool withError, bool extend = true)
    {
        var count = inputs[0].Length;
        var scaled = Space.ScaleInputs(inputs);
        var inside = Array.ConvertAll(scaled, column => Array.ConvertAll(column, ClampToRuns));
        var mean = new double[count];
        var error = new double[count];
        var wantedError = withError ? error.AsSpan() : Span<double>.Empty;
        surrogate.Value.Predict(inside, mean, wantedError);
        Simd.Affine(error, ErrorInflation, 0, error);
        if (extend)
        {
            Extrapolate(scaled, inside, mean, error);
        }

        return new ResponsePrediction(mean, PredictSpread(inside), error);
    }

    /// <summary>The response in one step, in its own units.</summary>
    /// <param name="mean">The predicted mean.</param>
    /// <param name="spread">The scatter's size.</param>
    /// <param name="error">The mean's standard error.</param>
    /// <param name="z">The normal score of the step's scatter.</param>
    /// <param name="bias">By how many standard errors to take the model as too low.</param>
    public double Value(double mean, double spread, double error, double z, double bias)
    {
        var shift = bias == 0 ? 0 : bias * Math.Sqrt((error * error) + (spread * spread * Scatter.ErrorVariance(z)));
        return Space.Back(mean + (spread * Scatter.At(z)) + shift);
    }

    private static double ClampToRuns(double scaled) => Math.Clamp(scaled, -ResponseSpace.Edge, ResponseSpace.Edge);

    private void Extrapolate(double[][] scaled, double[][] inside, double[] mean, double[] error)
    {
        var slopeError = SlopeError;
        for (var j = 0; j < scaled.Length; j++)
        {
            for (var i = 0; i < mean.Length; i++)
            {
                var beyond = scaled[j][i] - inside[j][i];
                mean[i] += Slopes[j] * beyond;
                error[i] += slopeError * Math.Abs(beyond);
            }
        }
    }

    private double[] PredictSpread(double[][] inside)
    {
        var logFactors = new double[inside[0].Length];
        for (var j = 0; j < inside.Length; j++)
        {
            Simd.AddScaled(logFactors, Scatter.Slopes[j], inside[j]);
        }

        return Array.ConvertAll(logFactors, logFactor => Scatter.Size * Math.Exp(logFactor));
    }
}
