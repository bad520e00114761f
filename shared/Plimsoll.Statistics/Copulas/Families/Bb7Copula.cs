using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>The BB7 or Joe-Clayton copula: θ sets the upper tail's dependence, and δ the lower tail's.</summary>
internal sealed class Bb7Copula(double theta, double delta) : JoeCopula(theta, delta)
{
    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] p)
    {
        var x = u.Reflected.Exponential;
        var y = v.Reflected.Exponential;
        var t = -p[0];
        var d = -p[1];
        var excess = p[0] - 1;
        var power = (1 / p[0]) - 2;
        var inverse = 1 / d;
        var rate = 1 + p[1];
        var scale = p[0] * rate;
        return [MethodImpl(Hot)]
        (i) =>
        {
            var logP = Jet.Log1mExp(t * x[i]);
            var logQ = Jet.Log1mExp(t * y[i]);
            var logZ = Jet.Log1p(Jet.Expm1(d * logP) + Jet.Expm1(d * logQ)) * inverse;
            var rest = -Jet.Expm1(logZ);
            return (power * Jet.Log(rest))
                - (excess * (x[i] + y[i]))
                + (rate * (logZ + logZ - logP - logQ))
                - logZ
                + Jet.Log(excess + ((scale - excess) * rest));
        };
    }
}
