using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>
/// The BB1 or Clayton-Gumbel copula, with dependence in both tails: (1 + A)^(-1/θ), where A = (x^δ + y^δ)^(1/δ),
/// x = u^-θ - 1 and y = v^-θ - 1.
/// </summary>
internal sealed class Bb1Copula(double theta, double delta) : Copula
{
    /// <summary>At θ = 0 it is the Gumbel copula, which this much θ does not visibly change.</summary>
    public const double LeastTheta = 1e-10;

    public override double H(double u, double v)
    {
        var y = Generator(v);
        return Math.Exp(-new MinusLogH(1 + (1 / theta), y / (1 + y), delta - 1).At(LogRatio(u, y)).Value);
    }

    public override double InverseH(double w, double v)
    {
        var y = Generator(v);
        var target = -Math.Log(w);
        var rarity = new MinusLogH(1 + (1 / theta), y / (1 + y), delta - 1);
        var d = Root.OfRising(rarity, target, Math.Min(60, target / ((rarity.Power * rarity.Share) + rarity.Rate)));
        return Math.Exp(-NearZero.Log1p(y * Math.Exp(d + (NearZero.Log1mExp(-delta * d) / delta))) / theta);
    }

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] p)
    {
        var x = u.Exponential;
        var y = v.Exponential;
        var t = Jet.IfAbove(p[0], LeastTheta, p[0], LeastTheta);
        var d = p[1];
        var inverse = 1 / d;
        var outer = (1 / t) + 2;
        var power = 1 - (2 * d);
        var excess = d - 1;
        var rate = t + 1;
        var constant = t * excess;
        var slope = (t * d) + 1;
        return [MethodImpl(Hot)]
        (i) =>
        {
            var logX = Jet.Log(Jet.Expm1(t * x[i]));
            var logY = Jet.Log(Jet.Expm1(t * y[i]));
            var logA = Jet.LogSum(d * logX, d * logY) * inverse;
            var a = Jet.Exp(logA);
            return (power * logA)
                - (outer * Jet.Log1p(a))
                + Jet.Log(constant + (slope * a))
                + (excess * (logX + logY))
                + (rate * (x[i] + y[i]));
        };
    }

    public override double Cdf(double u, double v) =>
        Math.Exp(-NearZero.Log1p(Generator(v) * Math.Exp(LogRatio(u, Generator(v)))) / theta);

    public override double Tau() => 1 - (2 / (delta * (theta + 2)));

    public override (double Lower, double Upper) Tails() =>
        (Math.Pow(2, -1 / (theta * delta)), 2 - Math.Pow(2, 1 / delta));

    private double Generator(double u) => NearZero.Expm1(-theta * Math.Log(u));

    // ln(A / y).
    private double LogRatio(double u, double y) => NearZero.Log1pExp(delta * Math.Log(Generator(u) / y)) / delta;

    /// <summary>-ln h as a function of ln(A / y), given the share y / (1 + y).</summary>
    private readonly record struct MinusLogH(double Power, double Share, double Rate) : IRising
    {
        public (double Value, double Slope) At(double x)
        {
            var gain = Share * NearZero.Expm1(x);
            return ((Power * NearZero.Log1p(gain)) + (Rate * x), (Power * (gain + Share) / (1 + gain)) + Rate);
        }
    }
}
