using System.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas;

/// <summary>The Gumbel copula, θ from 1: upper-tail dependence. With x = -ln u and y = -ln v, A = (x^θ + y^θ)^(1/θ).</summary>
internal sealed class GumbelCopula(double theta) : IExchangeableCopula
{
    public double Tau => 1 - (1 / theta);

    public double H(double u, double v)
    {
        var y = -Math.Log(v);
        var logRatio = theta * Math.Log(-Math.Log(u) / y);
        var d = (Math.Max(logRatio, 0) + NearZero.Log1p(Math.Exp(-Math.Abs(logRatio)))) / theta;
        return Math.Exp((-y * NearZero.Expm1(d)) - ((theta - 1) * d));
    }

    public double InverseH(double w, double v)
    {
        // Solve y (e^d - 1) + (θ - 1) d = -ln w for d = ln(A / y). The left side is convex, and either term alone
        // gives a start at or above the root, from where Newton's method cannot overshoot.
        var (y, target) = (-Math.Log(v), -Math.Log(w));
        var d = Math.Min(NearZero.Log1p(target / y), target / (y + theta - 1));
        for (var i = 0; i < 60; i++)
        {
            var growth = NearZero.Expm1(d);
            var step = ((y * growth) + ((theta - 1) * d) - target) / ((y * (growth + 1)) + theta - 1);
            d -= step;
            if (step <= 1e-7 * d)
            {
                break;
            }
        }

        return Math.Exp(-y * Math.Exp(d) * Math.Pow(-NearZero.Expm1(-theta * d), 1 / theta));
    }

    public double LogLikelihood(CopulaColumn u, CopulaColumn v)
    {
        var (x, y, logX, logY, mask) = (u.Exponential, v.Exponential, u.LogExponential, v.LogExponential, u.Mask);
        var sum = Vector<double>.Zero;
        for (var i = 0; i < x.Length; i++)
        {
            var logA = Vector.Max(logX[i], logY[i])
                + (Vector.Log(Vector<double>.One + Vector.Exp(-theta * Vector.Abs(logX[i] - logY[i]))) / theta);
            var a = Vector.Exp(logA);
            sum += mask[i] * (x[i] + y[i] - a + ((theta - 1) * (logX[i] + logY[i])) + ((1 - (2 * theta)) * logA)
                + Vector.Log(a + new Vector<double>(theta - 1)));
        }

        return Vector.Sum(sum);
    }
}
