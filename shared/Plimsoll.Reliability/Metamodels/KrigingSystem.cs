using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// The linear algebra of Kriging at given correlation lengths, with a product of Matérn 5/2 correlations (Okoro 2023,
/// chapter 4). R = L Lᵀ holds the runs' correlations, F the trend's terms at the runs, b their coefficients, and y the
/// results.
/// </summary>
internal sealed class KrigingSystem
{
    /// <summary>The numbers in one vector.</summary>
    public const int Lanes = 8;

    // Keeps the logarithm finite when the trend fits the runs exactly.
    private const double LeastVariance = 1e-300;

    // A correlation is held above e^-200, since products of far smaller numbers are subnormal and slow. Its polynomial
    // is capped with it, so that their product stays negligible.
    private const double LargestExponent = 200;
    private const double LargestPolynomial = 1e60;

    // The lower triangle of R, with each row padded to whole vectors.
    private readonly double[][] correlations;
    private readonly double nugget;

    private KrigingSystem(
        double[][] scaledRuns,
        double[][] correlations,
        double nugget,
        Cholesky factor,
        GramSchmidt trend,
        double[] values
    )
    {
        ScaledRuns = scaledRuns;
        this.correlations = correlations;
        this.nugget = nugget;
        Factor = factor;
        Trend = trend;

        var residuals = factor.Forward(values);
        Coefficients = trend.Solve(residuals, trend.Columns.Count);
        foreach (var column in trend.Columns)
        {
            Simd.AddScaled(residuals, -Simd.Dot(residuals, column), column);
        }

        Variance = Math.Max(Simd.Dot(residuals, residuals) / DegreesOfFreedom, LeastVariance);
        Weights = factor.Backward(residuals);
    }

    /// <summary>The runs by coordinate, times √5 over the lengths, and padded to whole vectors.</summary>
    public double[][] ScaledRuns { get; }

    /// <summary>L, the Cholesky factor of R.</summary>
    public Cholesky Factor { get; }

    /// <summary>The factorisation of L⁻¹ F.</summary>
    public GramSchmidt Trend { get; }

    /// <summary>b, by generalised least squares.</summary>
    public double[] Coefficients { get; }

    /// <summary>R⁻¹ (y - F b).</summary>
    public double[] Weights { get; }

    /// <summary>The variance of the process about its trend.</summary>
    public double Variance { get; }

    /// <summary>The rows of L⁻¹.</summary>
    public double[][] InverseFactor => field ??= Factor.Inverse();

    /// <summary>Minus the restricted log likelihood, which allows for the trend's having been fitted too.</summary>
    public double Deviance
    {
        get
        {
            var trendLogDeterminant = -2 * Trend.Combinations.Sum(row => Math.Log(row[^1]));
            return (Factor.LogDeterminant + (DegreesOfFreedom * Math.Log(Variance)) + trendLogDeterminant) / 2;
        }
    }

    private int DegreesOfFreedom => Math.Max(1, correlations.Length - Trend.Columns.Count);

    /// <returns>Null if the runs are too alike at these lengths.</returns>
    public static KrigingSystem? Solve(
        double[][] points,
        double[] values,
        double[][] trendTerms,
        double[] lengths,
        double nugget
    )
    {
        double[][] scaledRuns = [.. points.Zip(lengths, ScaleAndPad)];
        var correlations = CorrelateRuns(scaledRuns, values.Length, nugget);
        if (Cholesky.Factor(correlations) is not { } factor)
        {
            return null;
        }

        var trend = new GramSchmidt();
        if (!trend.TryAddAll(trendTerms.Select(term => factor.Forward(term))))
        {
            return null;
        }

        return new KrigingSystem(scaledRuns, correlations, nugget, factor, trend, values);
    }

    /// <summary>
    /// The correlations of one vector of scaled points, from <paramref name="start"/>, with one run: the product over
    /// the inputs of (1 + d + d² / 3) exp(-d), with d their scaled distance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Correlate(double[][] points, int start, double[][] runs, int run)
    {
        var exponent = Vector512<double>.Zero;
        var polynomial = Vector512<double>.One;
        for (var k = 0; k < points.Length; k++)
        {
            var d = Vector512.Abs(Vector512.Create(points[k], start) - Vector512.Create(runs[k][run]));
            var inner = Vector512.FusedMultiplyAdd(d, Vector512.Create(1.0 / 3), Vector512<double>.One);
            exponent += d;
            polynomial *= Vector512.FusedMultiplyAdd(d, inner, Vector512<double>.One);
        }

        return Vector512.MinNative(polynomial, Vector512.Create(LargestPolynomial))
            * Vector512.Exp(-Vector512.MinNative(exponent, Vector512.Create(LargestExponent)));
    }

    /// <summary>The lower triangle of R⁻¹ - R⁻¹ F (Fᵀ R⁻¹ F)⁻¹ Fᵀ R⁻¹, padded like the correlations.</summary>
    public double[][] Precision()
    {
        var precision = Array.ConvertAll(correlations, row => new double[row.Length]);
        foreach (var row in InverseFactor)
        {
            AddOuterProduct(precision, row, sign: 1);
        }

        foreach (var column in Trend.Columns)
        {
            AddOuterProduct(precision, Factor.Backward(column), sign: -1);
        }

        return precision;
    }

    /// <summary>The deviance's slope in the log of each length, and last in the log of the nugget.</summary>
    public double[] Gradient()
    {
        // Each slope is half the sum of the entries of (precision - w wᵀ / variance) times those of R's derivative.
        var precision = Precision();
        var lengthSlopes = new Vector512<double>[ScaledRuns.Length];
        var trace = 0.0;
        for (var run = 0; run < precision.Length; run++)
        {
            var row = precision[run];
            Simd.AddScaled(row, -Weights[run] / Variance, Weights.AsSpan(0, run + 1));
            trace += row[run];
            AddLengthSlopes(lengthSlopes, row, run);
        }

        return [.. lengthSlopes.Select(Vector512.Sum), trace * nugget / 2];
    }

    private static double[] ScaleAndPad(double[] coordinate, double length) =>
        [.. coordinate.Select(x => x * Math.Sqrt(5) / length), .. new double[Lanes]];

    private static double[][] CorrelateRuns(double[][] scaledRuns, int count, double nugget)
    {
        var correlations = new double[count][];
        for (var run = 0; run < count; run++)
        {
            var row = new double[run + Lanes];
            for (var first = 0; first < run; first += Lanes)
            {
                Correlate(scaledRuns, first, scaledRuns, run).CopyTo(row, first);
            }

            // The last vector may have run past the diagonal.
            row.AsSpan(run).Clear();
            row[run] = 1 + nugget;
            correlations[run] = row;
        }

        return correlations;
    }

    private static void AddOuterProduct(double[][] lowerTriangle, double[] vector, int sign)
    {
        for (var i = 0; i < vector.Length; i++)
        {
            Simd.AddScaled(lowerTriangle[i], sign * vector[i], vector.AsSpan(0, i + 1));
        }
    }

    // In the log of a length, a correlation's slope is the correlation times d² (1 + d) / (3 (1 + d) + d²).
    private void AddLengthSlopes(Vector512<double>[] slopes, double[] row, int run)
    {
        for (var first = 0; first < run; first += Lanes)
        {
            var weight = Vector512.Create(row, first) * Vector512.Create(correlations[run], first);
            for (var k = 0; k < slopes.Length; k++)
            {
                var d = Vector512.Abs(Vector512.Create(ScaledRuns[k], first) - Vector512.Create(ScaledRuns[k][run]));
                var square = d * d;
                var onePlusD = Vector512<double>.One + d;
                slopes[k] += weight * square * onePlusD / ((3 * onePlusD) + square);
            }
        }
    }
}
