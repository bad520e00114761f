using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>The BB7 or Joe-Clayton copula: θ sets the upper tail's dependence, and δ the lower tail's.</summary>
internal sealed class Bb7Copula(double theta, double delta) : JoeCopula(theta, delta)
{
    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] p)
    {
        var (x, y, t, d) = (u.Reflected.Exponential, v.Reflected.Exponential, -p[0], -p[1]);
        var (excess, power, inverse, rate) = (p[0] - 1, (1 / p[0]) - 2, 1 / d, 1 + p[1]);
        var scale = p[0] * rate;
        return [MethodImpl(Hot)] (i) =>
        {
            var (logP, logQ) = (Jet.Log1mExp(t * x[i]), Jet.Log1mExp(t * y[i]));
            var logZ = Jet.Log1p(Jet.Expm1(d * logP) + Jet.Expm1(d * logQ)) * inverse;
            var rest = -Jet.Expm1(logZ);
            return (power * Jet.Log(rest)) - (excess * (x[i] + y[i])) + (rate * (logZ + logZ - logP - logQ)) - logZ + Jet.Log(excess + ((scale - excess) * rest));
        };
    }
}
