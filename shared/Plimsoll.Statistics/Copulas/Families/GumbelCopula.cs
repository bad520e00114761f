using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>The Gumbel copula, θ from 1: upper-tail dependence. With x = -ln u and y = -ln v, A = (x^θ + y^θ)^(1/θ).</summary>
internal sealed class GumbelCopula(double theta) : Copula
{
    public override double H(double u, double v)
    {
        var y = -Math.Log(v);
        var d = LogRatio(u, y);
        return Math.Exp((-y * NearZero.Expm1(d)) - ((theta - 1) * d));
    }

    public override double InverseH(double w, double v)
    {
        // Solve y (e^d - 1) + (θ - 1) d = -ln w for d = ln(A / y). The left side is convex, and either term alone
        // gives a start at or above the root, from where Newton's method cannot overshoot.
        var y = -Math.Log(v);
        var target = -Math.Log(w);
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

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] p)
    {
        var x = u.Exponential;
        var y = v.Exponential;
        var logX = u.LogExponential;
        var logY = v.LogExponential;
        var t = p[0];
        var inverse = 1 / t;
        var excess = t - 1;
        var power = 1 - (2 * t);
        return [MethodImpl(Hot)]
        (i) =>
        {
            var logA = Jet.LogSum(t * logX[i], t * logY[i]) * inverse;
            var a = Jet.Exp(logA);
            return (excess * (logX[i] + logY[i])) + (x[i] + y[i]) - a + (power * logA) + Jet.Log(a + excess);
        };
    }

    public override double Cdf(double u, double v) => Math.Pow(v, Math.Exp(LogRatio(u, -Math.Log(v))));

    public override double Tau() => 1 - (1 / theta);

    public override (double Lower, double Upper) Tails() => (0, 2 - Math.Pow(2, 1 / theta));

    // ln(A / y).
    private double LogRatio(double u, double y) => NearZero.Log1pExp(theta * Math.Log(-Math.Log(u) / y)) / theta;
}
