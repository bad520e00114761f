using System.Runtime.CompilerServices;
using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>The Frank copula, θ other than 0 and positive for positive dependence: no tail dependence.</summary>
internal sealed class FrankCopula(double theta) : Copula
{
    public override double H(double u, double v) =>
        1 / (1 + (Math.Exp(theta * (v - u)) * NearZero.Expm1(-theta * (1 - u)) / NearZero.Expm1(-theta * u)));

    public override double InverseH(double w, double v)
    {
        var rest = (1 - w) * Math.Exp(-theta * v);
        var change = w * NearZero.Expm1(-theta) / (w + rest);

        // The first form keeps a small u; the second keeps its digits where 1 + change cancels.
        return -(change > -0.5 ? NearZero.Log1p(change) : Math.Log(((w * Math.Exp(-theta)) + rest) / (w + rest)))
            / theta;
    }

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] p)
    {
        var x = u.Uniform;
        var y = v.Uniform;
        var yRest = v.Reflected.Uniform;
        var t = -p[0];
        var constant = Jet.Log(t * Jet.Expm1(t));
        return [MethodImpl(Hot)]
        (i) =>
        {
            // Both terms have the same sign, so this form of the denominator does not cancel.
            var denominator = (Jet.Exp(t * (x[i] - y[i])) * Jet.Expm1(t * y[i])) + Jet.Expm1(t * yRest[i]);
            return constant + (t * (x[i] - y[i])) - Jet.Log(denominator * denominator);
        };
    }

    public override double Cdf(double u, double v) =>
        Math.Exp(-Exponent<Real>.Frank(-Math.Log(u), -Math.Log(v), theta).Value.Value);

    public override double Tau()
    {
        var size = Math.Abs(theta);
        var debye = Integrate.GaussLegendre(t => t / NearZero.Expm1(t), 0, size, 32) / size;
        return Math.Sign(theta) * (1 - (4 / size * (1 - debye)));
    }
}
