using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>
/// Tawn's asymmetric logistic copula, the product of a Gumbel copula and independence. It is fitted to every pair and often
/// drawn from, so it has formulas of its own, with A = ((ψ1 x)^θ + (ψ2 y)^θ)^(1/θ), x = -ln u and y = -ln v.
/// </summary>
internal sealed class TawnCopula(double psi1, double psi2, double theta)
    : ProductCopula(CopulaFamily.Gumbel, CopulaFamily.Independence, theta, 0, psi1, psi2)
{
    private readonly (double Psi1, double Psi2, double Theta) own = (psi1, psi2, theta);

    public override double InverseH(double w, double v)
    {
        // Where the Gumbel part starts to count, -ln h turns from a slope of 1 - ψ1 to one of 1.
        var y = -Math.Log(v);
        var target = -Math.Log(w);
        var turn = (own.Psi2 + LeastShare) * y / (own.Psi1 + LeastShare);
        var rest = 1 - own.Psi1;
        var curved =
            turn
            * Math.Pow(
                NearZero.Expm1(Math.Min(target, 30)) / ((own.Psi2 + LeastShare) * (1 + (y / own.Theta))),
                1 / own.Theta
            );
        var start = Math.Min(target + (own.Psi2 * y), 1 / double.Hypot(rest / target, 1 / curved));
        return Math.Exp(-Root.OfRising(new MinusLogH(rest, own.Psi2, own.Theta, y, 1 / turn), target, start));
    }

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] p)
    {
        var x = u.Exponential;
        var y = v.Exponential;
        var logX = u.LogExponential;
        var logY = v.LogExponential;
        var t = p[2];
        var first = p[0];
        var second = p[1];
        var logFirst = Jet.Log(first + LeastShare);
        var logSecond = Jet.Log(second + LeastShare);
        var inverse = 1 / t;
        var excess = t - 1;
        return [MethodImpl(Hot)]
        (i) =>
        {
            var left = logFirst + logX[i];
            var right = logSecond + logY[i];
            var logA = Jet.LogSum(t * left, t * right) * inverse;
            var a = Jet.Exp(logA);
            var byX = first * Jet.Exp(excess * (left - logA));
            var byY = second * Jet.Exp(excess * (right - logA));
            return Jet.Log(((1 - first + byX) * (1 - second + byY)) + (excess * byX * byY / a))
                + (first * x[i])
                + (second * y[i])
                - a;
        };
    }

    // An extreme-value copula's tau is a single integral along x + y = 1.
    public override double Tau() =>
        Quadrature.OverUnit(t => At(t, 1 - t).Bend.Value / At(t, 1 - t).Value.Value, 0.5 / own.Theta, 18);

    public override Copula Swapped() => new TawnCopula(own.Psi2, own.Psi1, own.Theta);

    public override double[] SwappedParameters(double[] parameters) => [parameters[1], parameters[0], parameters[2]];

    /// <summary>-ln h as a function of x, in terms of r = (x × scale)^θ, for which A = ψ2 y (1 + r)^(1/θ).</summary>
    private readonly record struct MinusLogH(double Rest, double Psi2, double Theta, double Y, double Scale) : IRising
    {
        public (double Value, double Slope) At(double x)
        {
            var logR = Theta * Math.Log(x * Scale);
            var small = Math.Exp(-Math.Abs(logR));
            var share = (logR > 0 ? 1 : small) / (1 + small);
            var d = (Math.Max(logR, 0) + NearZero.Log1p(small)) / Theta;
            var growth = NearZero.Expm1(d);
            var kept = (logR > 0 ? small : 1) / (1 + small);
            var fall = share - (growth * kept);
            var bracket = 1 - Psi2 + (Psi2 * (1 + growth) * kept);
            return (
                (Rest * x) + (Psi2 * Y * growth) - (fall < 1e-3 ? NearZero.Log1p(-Psi2 * fall) : Math.Log(bracket)),
                Rest + (share / x * Psi2 * (1 + growth) * (Y + ((Theta - 1) * kept / bracket)))
            );
        }
    }
}
