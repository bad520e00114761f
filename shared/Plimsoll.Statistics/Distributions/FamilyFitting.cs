using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using MathNet.Numerics.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>The maximum likelihood estimates of each <see cref="DistributionFamily"/>.</summary>
internal sealed class FamilyFitting
{
    // A shape or a relative scale is searched for within e to this power, either way.
    private const double LogReach = 30;

    // From a shape of -1 down the likelihood grows without bound (Smith 1985), and with a huge shape it may, too.
    private const double LeastShape = -1;
    private const double MostShape = 5;
    private const double ShapeMargin = 0.01;

    // The simplex method can stall, so it starts again from its own result.
    private const int SimplexStarts = 3;
    private const int MostSimplexSteps = 5000;
    private const double SimplexTolerance = 1e-11;
    private const double SimplexSize = 0.1;

    // The simplex method takes differences of its costs, so that of an impossible point must be finite.
    private const double ImpossibleCost = 1e100;

    private readonly DistributionFamily family;
    private readonly double[] values;

    private FamilyFitting(DistributionFamily family, double[] values)
    {
        this.family = family;
        this.values = values;
    }

    /// <exception cref="FitException">The values do not vary, or do not suit the family.</exception>
    public static DistributionFit Fit(DistributionFamily family, double[] values)
    {
        var least = values.Min();
        if (least == values.Max())
        {
            throw new FitException($"every value is {least}");
        }

        var isAboveZero =
            family is DistributionFamily.Lognormal or DistributionFamily.Weibull or DistributionFamily.Gamma;
        var isFromZero = family is DistributionFamily.Exponential or DistributionFamily.GeneralizedPareto;
        if ((isAboveZero && least <= 0) || (isFromZero && least < 0))
        {
            throw new FitException($"a value is {least}, which the {family} family cannot take");
        }

        try
        {
            return new FamilyFitting(family, values).Fit();
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or MaximumIterationsException)
        {
            throw new FitException($"the {family} family has no likeliest parameters for these values");
        }
    }

    private static double LogLikelihood(Distribution distribution, double[] values) =>
        values.Sum(distribution.LogDensityAt);

    /// <summary>The location and scale of the likeliest Gumbel distribution.</summary>
    private static (double Location, double Scale) SolveGumbel(double[] values)
    {
        // Measured from the least value, no exponential can overflow.
        var least = values.Min();
        var excesses = Array.ConvertAll(values, value => value - least);
        var mean = excesses.Average();
        double[] WeightsAt(double scale) => Array.ConvertAll(excesses, excess => Math.Exp(-excess / scale));
        double Imbalance(double scale)
        {
            var weights = WeightsAt(scale);
            return scale - mean + (Simd.Dot(weights, excesses) / weights.Sum());
        }

        var scale = mean * SolveForFactor(factor => Imbalance(mean * factor));
        return (least - (scale * Math.Log(WeightsAt(scale).Average())), scale);
    }

    /// <summary>The number above 0 at which a rising function is 0.</summary>
    private static double SolveForFactor(Func<double, double> rising) =>
        Math.Exp(Root.Bisect(log => rising(Math.Exp(log)), -LogReach, LogReach));

    private DistributionFit Fit() =>
        family switch
        {
            DistributionFamily.Normal => ByMoments(
                Distribution.Normal,
                values.Mean(),
                values.PopulationStandardDeviation()
            ),
            DistributionFamily.Lognormal => FitLognormal(),
            DistributionFamily.Gumbel => FitGumbel(),
            DistributionFamily.Weibull => FitWeibull(),
            DistributionFamily.Exponential => Result(Distribution.Exponential(values.Mean()), ("mean", values.Mean())),
            DistributionFamily.Gamma => FitGamma(),
            DistributionFamily.GeneralizedExtremeValue => FitExtremeValue(),
            _ => FitPareto(),
        };

    private DistributionFit FitLognormal()
    {
        var logs = Array.ConvertAll(values, Math.Log);
        var logVariance = logs.PopulationVariance();
        var mean = Math.Exp(logs.Mean() + (logVariance / 2));
        return ByMoments(Distribution.Lognormal, mean, mean * Math.Sqrt(NearZero.Expm1(logVariance)));
    }

    private DistributionFit FitGumbel()
    {
        var (location, scale) = SolveGumbel(values);
        var mean = location + (Constants.EulerMascheroni * scale);
        return ByMoments(Distribution.Gumbel, mean, scale * Math.PI / Math.Sqrt(6));
    }

    // Minus the logarithm of a Weibull variable has Gumbel's distribution.
    private DistributionFit FitWeibull()
    {
        var gumbel = SolveGumbel(Array.ConvertAll(values, value => -Math.Log(value)));
        var shape = 1 / gumbel.Scale;
        var scale = Math.Exp(-gumbel.Location);
        return Result(Distribution.Weibull(shape, scale), ("shape", shape), ("scale", scale));
    }

    private DistributionFit FitGamma()
    {
        var mean = values.Mean();
        var logGap = -values.Average(value => Math.Log(value / mean));
        var shape = SolveForFactor(k => logGap - Math.Log(k) + SpecialFunctions.DiGamma(k));
        return ByMoments(Distribution.Gamma, mean, mean / Math.Sqrt(shape));
    }

    private DistributionFit FitExtremeValue()
    {
        var gumbel = SolveGumbel(values);
        double Location(double[] x) => gumbel.Location + (gumbel.Scale * x[2]);
        double Scale(double[] x) => gumbel.Scale * Math.Exp(x[1]);
        Distribution Make(double[] x) => new ExtremeValueDistribution(Location(x), Scale(x), shape: x[0]);

        var best = Climb(Make, parameters: 3);
        return Result(Make(best), ("location", Location(best)), ("scale", Scale(best)), ("shape", best[0]));
    }

    private DistributionFit FitPareto()
    {
        var mean = values.Mean();
        double Scale(double[] x) => mean * Math.Exp(x[1]);
        Distribution Make(double[] x) => new ParetoDistribution(location: 0, Scale(x), shape: x[0]);

        var best = Climb(Make, parameters: 2);
        return Result(Make(best), ("scale", Scale(best)), ("shape", best[0]));
    }

    /// <summary>
    /// The likeliest point, by the simplex method from the origin. A point starts with the shape and the logarithm of a
    /// relative scale.
    /// </summary>
    private double[] Climb(Func<double[], Distribution> make, int parameters)
    {
        var point = Vector<double>.Build.Dense(parameters);
        var atOrigin = LogLikelihood(make([.. point]), values);
        double Cost(Vector<double> x)
        {
            var isInRange = x[0] is > LeastShape and < MostShape && Math.Abs(x[1]) < LogReach;
            var logLikelihood = isInRange ? LogLikelihood(make([.. x]), values) : double.NaN;

            // The search stops at a relative change, so the cost is kept from 0, and from the values' unit.
            return double.IsFinite(logLikelihood) ? -1 - ((logLikelihood - atOrigin) / values.Length) : ImpossibleCost;
        }

        var strides = Vector<double>.Build.Dense(parameters, SimplexSize);
        for (var start = 0; start < SimplexStarts; start++)
        {
            var search = NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(Cost),
                point,
                strides,
                SimplexTolerance,
                MostSimplexSteps
            );
            point = search.MinimizingPoint;
        }

        if (point[0] is < LeastShape + ShapeMargin or > MostShape - ShapeMargin)
        {
            throw new FitException($"the likelihood has no maximum at a shape from {LeastShape} to {MostShape}");
        }

        return [.. point];
    }

    private DistributionFit ByMoments(Func<double, double, Distribution> make, double mean, double sd) =>
        Result(make(mean, sd), ("mean", mean), ("sd", sd));

    private DistributionFit Result(Distribution distribution, params (string Name, double Value)[] parameters) =>
        new(family, distribution, parameters.ToDictionary(), LogLikelihood(distribution, values));
}
