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
    // Between these, an exponential is a normal double.
    private const double LeastExponent = -660;
    private const double LargestExponent = 700;

    public static FamilyDescriptor Descriptor { get; } =
        new()
        {
            Family = CopulaFamily.Joe,
            Name = "joe",
            VinecopulibName = "Joe",
            Parameters = [new("theta", 1, 30)],
            Create = values => new JoeCopula(values[0]),
            IsFittedRotated = true,

            // A rough match of tau, which has no closed inverse.
            StartFromTau = tau => [1 + (1.4 * tau.Size * tau.GumbelTheta)],
        };

    public override double H(double u, double v)
    {
        var logOneLessQ = LogSurvivalPower(v);
        var logP = NearZero.Log1mExp(theta * NearZero.Log1p(-u));
        var logRatio = LogRatio(logP, NearZero.Log1mExp(logOneLessQ));
        return Math.Exp(-MinusLogHGiven(logOneLessQ).At(logRatio).Value);
    }

    public override double InverseH(double w, double v)
    {
        var logOneLessQ = LogSurvivalPower(v);
        var target = -Math.Log(w);
        var minusLogH = MinusLogHGiven(logOneLessQ);

        // Each of the two terms of -ln h gives a start by itself.
        var linearStart = target / (1 + delta);
        var curvedStart = NearZero.Expm1(Math.Min(LargestExponent, target / minusLogH.Power)) / minusLogH.Odds;
        var logRatio = Root.Newton(minusLogH, target, Math.Min(linearStart, curvedStart));

        var logP = LogPFromRatio(logRatio, logOneLessQ);
        return -NearZero.Expm1(NearZero.Log1mExp(logP) / theta);
    }

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters)
    {
        var x = u.Reflected.Exponential;
        var y = v.Reflected.Exponential;
        var minusTheta = -parameters[0];
        var thetaLessOne = parameters[0] - 1;
        var power = (1 / parameters[0]) - 2;
        return AtRows;

        [MethodImpl(Hot)]
        Jet AtRows(int i)
        {
            var oneLessP = Jet.Exp(minusTheta * x[i]);
            var oneLessZ = oneLessP + (Jet.Exp(minusTheta * y[i]) * (1 - oneLessP));
            return (power * Jet.Log(oneLessZ)) - (thetaLessOne * (x[i] + y[i])) + Jet.Log(thetaLessOne + oneLessZ);
        }
    }

    public override double Cdf(double u, double v)
    {
        var logP = NearZero.Log1mExp(LogSurvivalPower(u));
        var logQ = NearZero.Log1mExp(LogSurvivalPower(v));
        var logZ = logQ - LogRatio(logP, logQ);
        return -NearZero.Expm1(NearZero.Log1mExp(logZ) / theta);
    }

    /// <summary>1 + 4 ∫ φ / φ' for the generator φ.</summary>
    public override double Tau() => 1 + (4 * Quadrature.OverUnit(GeneratorOverSlope, stride: 0.2, reach: 18));

    public override (double Lower, double Upper) Tails()
    {
        var lower = delta == 0 ? 0 : Math.Pow(2, -1 / delta);
        return (lower, 2 - Math.Pow(2, 1 / theta));
    }

    private double GeneratorOverSlope(double u)
    {
        var logOneLessP = LogSurvivalPower(u);
        var logP = NearZero.Log1mExp(logOneLessP);
        var boxCox = delta == 0 ? logP : NearZero.Expm1(delta * logP) / delta;
        return boxCox * Math.Exp(logP - logOneLessP) * (1 - u) / theta;
    }

    /// <summary>ln (1 - u)^θ.</summary>
    private double LogSurvivalPower(double u) => Math.Max(LeastExponent, theta * NearZero.Log1p(-u));

    /// <summary>ln(q / Z).</summary>
    private double LogRatio(double logP, double logQ)
    {
        if (delta == 0)
        {
            return -logP;
        }

        return NearZero.Log1pExp((delta * (logQ - logP)) + NearZero.Log1mExp(delta * logP)) / delta;
    }

    /// <summary>The inverse of <see cref="LogRatio"/>.</summary>
    private double LogPFromRatio(double logRatio, double logOneLessQ)
    {
        if (delta == 0)
        {
            return -logRatio;
        }

        var logQ = NearZero.Log1mExp(logOneLessQ);
        return -NearZero.Log1pExp((delta * (logRatio - logQ)) + NearZero.Log1mExp(-delta * logRatio)) / delta;
    }

    private MinusLogH MinusLogHGiven(double logOneLessQ) =>
        new(Rate: 1 + delta, Power: 1 - (1 / theta), Odds: NearZero.Expm1(-logOneLessQ));

    /// <summary>-ln h as a function of ln(q / Z), given the odds q / (1 - q).</summary>
    private readonly record struct MinusLogH(double Rate, double Power, double Odds) : IRisingFunction
    {
        public (double Value, double Slope) At(double x)
        {
            var gain = -Odds * NearZero.Expm1(-x);
            var value = (Rate * x) + (Power * NearZero.Log1p(gain));
            var slope = Rate + (Power * (Odds - gain) / (1 + gain));
            return (value, slope);
        }
    }
}
