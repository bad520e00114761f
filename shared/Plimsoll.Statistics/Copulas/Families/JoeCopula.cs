using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>
/// The Joe copula, θ from 1: upper-tail dependence. It is 1 - (1 - Z)^(1/θ) with Z = pq, where p = 1 - (1 - u)^θ
/// and q = 1 - (1 - v)^θ. BB7 joins p and q by a Clayton copula instead.
/// </summary>
/// <param name="theta">θ.</param>
/// <param name="delta">The parameter of that Clayton copula; 0 for independence.</param>
internal class JoeCopula(double theta, double delta = 0) : Copula
{
    public override double H(double u, double v)
    {
        var logRest = LogRest(v);
        return Math.Exp(
            -Rarity(logRest)
                .At(Shortfall(NearZero.Log1mExp(theta * NearZero.Log1p(-u)), NearZero.Log1mExp(logRest)))
                .Value
        );
    }

    public override double InverseH(double w, double v)
    {
        var logRest = LogRest(v);
        var target = -Math.Log(w);
        var rarity = Rarity(logRest);
        var d = Root.OfRising(
            rarity,
            target,
            Math.Min(target / (1 + delta), NearZero.Expm1(Math.Min(700, target / rarity.Power)) / rarity.Odds)
        );
        var logP =
            delta == 0
                ? -d
                : -NearZero.Log1pExp((delta * (d - NearZero.Log1mExp(logRest))) + NearZero.Log1mExp(-delta * d))
                    / delta;
        return -NearZero.Expm1(NearZero.Log1mExp(logP) / theta);
    }

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] p)
    {
        var x = u.Reflected.Exponential;
        var y = v.Reflected.Exponential;
        var t = -p[0];
        var excess = p[0] - 1;
        var power = (1 / p[0]) - 2;
        return [MethodImpl(Hot)]
        (i) =>
        {
            var a = Jet.Exp(t * x[i]);
            var rest = a + (Jet.Exp(t * y[i]) * (1 - a));
            return (power * Jet.Log(rest)) - (excess * (x[i] + y[i])) + Jet.Log(excess + rest);
        };
    }

    public override double Cdf(double u, double v)
    {
        var logQ = NearZero.Log1mExp(LogRest(v));
        return -NearZero.Expm1(NearZero.Log1mExp(logQ - Shortfall(NearZero.Log1mExp(LogRest(u)), logQ)) / theta);
    }

    // 1 + 4 ∫ φ / φ' for the generator φ.
    public override double Tau() =>
        1
        + (
            4
            * Quadrature.OverUnit(
                u =>
                {
                    var logP = NearZero.Log1mExp(LogRest(u));
                    return (delta == 0 ? logP : NearZero.Expm1(delta * logP) / delta)
                        * Math.Exp(logP - LogRest(u))
                        * (1 - u)
                        / theta;
                },
                0.2,
                18
            )
        );

    public override (double Lower, double Upper) Tails() =>
        (delta == 0 ? 0 : Math.Pow(2, -1 / delta), 2 - Math.Pow(2, 1 / theta));

    // ln (1 - u)^θ, kept where its exponential is still a normal double.
    private double LogRest(double u) => Math.Max(-660, theta * NearZero.Log1p(-u));

    // ln(q / Z).
    private double Shortfall(double logP, double logQ) =>
        delta == 0 ? -logP : NearZero.Log1pExp((delta * (logQ - logP)) + NearZero.Log1mExp(delta * logP)) / delta;

    private MinusLogH Rarity(double logRest) => new(1 + delta, 1 - (1 / theta), NearZero.Expm1(-logRest));

    /// <summary>-ln h as a function of ln(q / Z), given the odds q / (1 - q).</summary>
    private readonly record struct MinusLogH(double Rate, double Power, double Odds) : IRising
    {
        public (double Value, double Slope) At(double x)
        {
            var gain = -Odds * NearZero.Expm1(-x);
            return ((Rate * x) + (Power * NearZero.Log1p(gain)), Rate + (Power * (Odds - gain) / (1 + gain)));
        }
    }
}
