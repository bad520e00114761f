using System.Numerics;
using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>The Clayton copula, θ above 0: lower-tail dependence.</summary>
internal sealed class ClaytonCopula(double theta) : Copula
{
    // Deep in the tail the textbook form is infinity times zero, so these work with the ratio v / u.
    public override double H(double u, double v) => Math.Exp((-1 - (1 / theta)) * LogBracket(u, v));

    public override double InverseH(double w, double v) =>
        Math.Exp(
            -NearZero.Log1pExp(Math.Log(NearZero.Expm1(-theta / (1 + theta) * Math.Log(w))) - (theta * Math.Log(v)))
                / theta
        );

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] p)
    {
        var x = u.Exponential;
        var y = v.Exponential;
        var t = p[0];
        var constant = Jet.Log1p(t);
        var power = 2 + (1 / t);
        return [MethodImpl(Hot)]
        (i) =>
        {
            // ln(u^-θ + v^-θ - 1), with the larger term taken out so that nothing overflows.
            var larger = t * Vector.MaxNative(x[i], y[i]);
            var smaller = t * Vector.MinNative(x[i], y[i]);
            return constant
                + (x[i] + y[i])
                + larger
                + smaller
                - (power * (larger + Jet.Log1p(-Jet.Exp(smaller - larger) * Jet.Expm1(-smaller))));
        };
    }

    public override double Cdf(double u, double v) =>
        Math.Min(u, v) * Math.Exp(-LogBracket(Math.Max(u, v), Math.Min(u, v)) / theta);

    public override double Tau() => theta / (theta + 2);

    public override (double Lower, double Upper) Tails() => (Math.Pow(2, -1 / theta), 0);

    // ln(1 + (v / u)^θ - v^θ).
    private double LogBracket(double u, double v) =>
        NearZero.Log1p(-Math.Pow(v / u, theta) * NearZero.Expm1(theta * Math.Log(u)));
}
