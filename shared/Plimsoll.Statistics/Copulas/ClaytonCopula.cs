using System.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas;

/// <summary>The Clayton copula, θ above 0: lower-tail dependence.</summary>
internal sealed class ClaytonCopula(double theta) : IExchangeableCopula
{
    public double Tau => theta / (theta + 2);

    // Deep in the tail the textbook form is infinity times zero, so these work with the ratio v / u.
    public double H(double u, double v) => Math.Pow(1 + Math.Pow(v / u, theta) - Math.Pow(v, theta), -1 - (1 / theta));

    public double InverseH(double w, double v) =>
        v * Math.Pow(NearZero.Expm1(-theta / (1 + theta) * Math.Log(w)) + Math.Pow(v, theta), -1 / theta);

    public double LogLikelihood(CopulaColumn u, CopulaColumn v)
    {
        var (x, y, mask) = (u.Exponential, v.Exponential, u.Mask);
        var sum = Vector<double>.Zero;
        for (var i = 0; i < x.Length; i++)
        {
            // ln(u^-θ + v^-θ - 1), with the larger term taken out so that nothing overflows.
            var (larger, smaller) = (theta * Vector.Max(x[i], y[i]), theta * Vector.Min(x[i], y[i]));
            var logSum = larger + Vector.Log(Vector<double>.One + Vector.Exp(smaller - larger) - Vector.Exp(-larger));
            sum += mask[i] * (((1 + theta) * (x[i] + y[i])) - ((2 + (1 / theta)) * logSum));
        }

        return Vector.Sum(sum) + (u.Values.Length * Math.Log(1 + theta));
    }
}
