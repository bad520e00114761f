using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>The linear algebra of Kriging at given correlation lengths, with a product of Matérn 5/2 correlations (Okoro 2023, chapter 4).</summary>
internal sealed class KrigingSystem
{
    private const int Lanes = 8;

    private readonly double[][] correlation;
    private readonly double nugget;

    private KrigingSystem(
        double[][] scaled,
        double[][] correlation,
        double nugget,
        Cholesky factor,
        GramSchmidt trend,
        double[] values
    )
    {
        Scaled = scaled;
        this.correlation = correlation;
        this.nugget = nugget;
        Factor = factor;
        Trend = trend;
        var rest = factor.Forward(values);
        Coefficients = trend.Solve(rest, trend.Columns.Count);
        trend.Columns.ForEach(column => Simd.AddScaled(rest, -Simd.Dot(rest, column), column));
        Variance = Math.Max(Simd.Dot(rest, rest) / Freedom, 1e-300);
        Weights = factor.Backward(rest);
    }

    /// <summary>The runs by coordinate, times √5 over the lengths, and padded to whole vectors.</summary>
    public double[][] Scaled { get; }

    public Cholesky Factor { get; }

    /// <summary>The factorisation of L⁻¹ F, with F the trend's terms at the runs.</summary>
    public GramSchmidt Trend { get; }

    public double[] Coefficients { get; }

    /// <summary>R⁻¹ (y - F b).</summary>
    public double[] Weights { get; }

    public double Variance { get; }

    public double[][] InverseFactor => field ??= Factor.Inverse();

    /// <summary>Minus the restricted log likelihood, which allows for the trend's having been fitted too.</summary>
    public double Deviance =>
        (
            Factor.LogDeterminant
            + (Freedom * Math.Log(Variance))
            - (2 * Trend.Recipes.Sum(recipe => Math.Log(recipe[^1])))
        ) / 2;

    private int Freedom => Math.Max(1, correlation.Length - Trend.Columns.Count);

    /// <returns>Null if the runs are too alike at these lengths.</returns>
    public static KrigingSystem? Of(
        double[][] points,
        double[] values,
        double[][] trendTerms,
        double[] lengths,
        double nugget
    )
    {
        var n = values.Length;
        double[][] scaled =
        [
            .. points.Select(
                (coordinate, k) =>
                    (double[])[.. coordinate.Select(x => x * Math.Sqrt(5) / lengths[k]), .. new double[Lanes]]
            ),
        ];
        var correlation = new double[n][];
        for (var i = 0; i < n; i++)
        {
            correlation[i] = new double[i + Lanes];
            for (var j = 0; j < i; j += Lanes)
            {
                Correlate(scaled, j, scaled, i).CopyTo(correlation[i], j);
            }

            correlation[i].AsSpan(i).Clear();
            correlation[i][i] = 1 + nugget;
        }

        var trend = new GramSchmidt();
        return
            Cholesky.Of(correlation) is { } factor
            && Array.TrueForAll(trendTerms, term => trend.TryAdd(factor.Forward(term)))
            ? new KrigingSystem(scaled, correlation, nugget, factor, trend, values)
            : null;
    }

    /// <summary>The correlations of eight scaled points, from <paramref name="start"/>, with one run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> Correlate(double[][] points, int start, double[][] runs, int run)
    {
        var sum = Vector512<double>.Zero;
        var product = Vector512<double>.One;
        for (var k = 0; k < points.Length; k++)
        {
            var a = Vector512.Abs(Vector512.Create(points[k], start) - Vector512.Create(runs[k][run]));
            sum += a;
            product *= Vector512.FusedMultiplyAdd(
                a,
                Vector512.FusedMultiplyAdd(a, Vector512.Create(1.0 / 3), Vector512<double>.One),
                Vector512<double>.One
            );
        }

        // Held above e^-200, since products of far smaller numbers are subnormal and slow.
        return Vector512.MinNative(product, Vector512.Create(1e60))
            * Vector512.Exp(-Vector512.MinNative(sum, Vector512.Create(200.0)));
    }

    /// <summary>The lower triangle of Q = R⁻¹ - R⁻¹ F (Fᵀ R⁻¹ F)⁻¹ Fᵀ R⁻¹, padded like the correlations. A run's leave-one-out residual is its weight over its diagonal entry.</summary>
    public double[][] Precision()
    {
        var precision = Array.ConvertAll(correlation, row => new double[row.Length]);
        foreach (
            var (row, sign) in InverseFactor
                .Select(row => (row, 1))
                .Concat(Trend.Columns.Select(column => (Factor.Backward(column), -1)))
        )
        {
            for (var i = 0; i < row.Length; i++)
            {
                Simd.AddScaled(precision[i], sign * row[i], row.AsSpan(0, i + 1));
            }
        }

        return precision;
    }

    /// <summary>The deviance's slope in the log of each length, and last in the log of the nugget.</summary>
    public double[] Gradient()
    {
        var precision = Precision();
        var sums = new Vector512<double>[Scaled.Length];
        var diagonal = 0.0;
        for (var i = 0; i < precision.Length; i++)
        {
            Simd.AddScaled(precision[i], -Weights[i] / Variance, Weights.AsSpan(0, i + 1));
            diagonal += precision[i][i];
            for (var j = 0; j < i; j += Lanes)
            {
                var weight = Vector512.Create(precision[i], j) * Vector512.Create(correlation[i], j);
                for (var k = 0; k < sums.Length; k++)
                {
                    var a = Vector512.Abs(Vector512.Create(Scaled[k], j) - Vector512.Create(Scaled[k][i]));
                    var square = a * a;
                    var one = Vector512<double>.One;
                    sums[k] += weight * square * (one + a) / ((3 * (one + a)) + square);
                }
            }
        }

        return [.. sums.Select(Vector512.Sum), diagonal * nugget / 2];
    }
}
