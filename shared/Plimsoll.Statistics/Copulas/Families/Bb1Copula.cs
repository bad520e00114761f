using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Copulas.Fitting;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>
/// The BB1 or Clayton-Gumbel copula, with dependence in both tails: (1 + A)^(-1/θ), where A = (x^δ + y^δ)^(1/δ),
/// x = u^-θ - 1 and y = v^-θ - 1.
/// </summary>
internal sealed class Bb1Copula(double theta, double delta) : Copula
{
    // The formulas divide by θ. At θ = 0 this is the Gumbel copula, which so small a θ does not visibly change.
    private const double LeastTheta = 1e-10;

    private const double LargestDelta = 7;

    // Keeps the exponential of the first guess at ln(A / y) far from overflow.
    private const double LargestStart = 60;

    public static FamilyDescriptor Descriptor { get; } =
        new()
        {
            Family = CopulaFamily.Bb1,
            Name = "bb1",
            VinecopulibName = "BB1",
            Parameters = [new("theta", 0, 7), new("delta", 1, LargestDelta)],
            Create = values => new Bb1Copula(Math.Max(values[0], LeastTheta), values[1]),
            IsFittedRotated = true,
            StartFromTau = Start,
        };

    public override double H(double u, double v)
    {
        var y = Generator(v);
        return Math.Exp(-MinusLogHGiven(y).At(LogRatio(u, y)).Value);
    }

    public override double InverseH(double w, double v)
    {
        var y = Generator(v);
        var target = -Math.Log(w);
        var minusLogH = MinusLogHGiven(y);
        var slopeAtZero = (minusLogH.Power * minusLogH.Share) + minusLogH.Rate;
        var logRatio = Root.Newton(minusLogH, target, Math.Min(LargestStart, target / slopeAtZero));
        var x = y * Math.Exp(logRatio + (NearZero.Log1mExp(-delta * logRatio) / delta));
        return InverseGenerator(x);
    }

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters)
    {
        var minusLogU = u.Exponential;
        var minusLogV = v.Exponential;
        var thetaJet = Jet.IfAbove(parameters[0], LeastTheta, parameters[0], LeastTheta);
        var deltaJet = parameters[1];
        var inverseDelta = 1 / deltaJet;
        var outerPower = (1 / thetaJet) + 2;
        var innerPower = 1 - (2 * deltaJet);
        var deltaLessOne = deltaJet - 1;
        var thetaPlusOne = thetaJet + 1;
        var intercept = thetaJet * deltaLessOne;
        var slope = (thetaJet * deltaJet) + 1;
        return AtRows;

        [MethodImpl(Hot)]
        Jet AtRows(int i)
        {
            var logX = Jet.Log(Jet.Expm1(thetaJet * minusLogU[i]));
            var logY = Jet.Log(Jet.Expm1(thetaJet * minusLogV[i]));
            var logA = Jet.LogSum(deltaJet * logX, deltaJet * logY) * inverseDelta;
            var a = Jet.Exp(logA);
            return (innerPower * logA)
                - (outerPower * Jet.Log1p(a))
                + Jet.Log(intercept + (slope * a))
                + (deltaLessOne * (logX + logY))
                + (thetaPlusOne * (minusLogU[i] + minusLogV[i]));
        }
    }

    public override double Cdf(double u, double v)
    {
        var y = Generator(v);
        return InverseGenerator(y * Math.Exp(LogRatio(u, y)));
    }

    public override double Tau() => 1 - (2 / (delta * (theta + 2)));

    public override (double Lower, double Upper) Tails() =>
        (Math.Pow(2, -1 / (theta * delta)), 2 - Math.Pow(2, 1 / delta));

    /// <summary>A mild θ, and the δ that then gives this tau.</summary>
    private static double[] Start(StartingTau tau) =>
        [0.6 * tau.Size, Math.Clamp(tau.GumbelTheta / (1 + (0.3 * tau.Size)), 1, LargestDelta)];

    private double Generator(double u) => NearZero.Expm1(-theta * Math.Log(u));

    private double InverseGenerator(double x) => Math.Exp(-NearZero.Log1p(x) / theta);

    /// <summary>ln(A / y).</summary>
    private double LogRatio(double u, double y) => NearZero.Log1pExp(delta * Math.Log(Generator(u) / y)) / delta;

    private MinusLogH MinusLogHGiven(double y) => new(Power: 1 + (1 / theta), Share: y / (1 + y), Rate: delta - 1);

    /// <summary>-ln h as a function of ln(A / y), given the share y / (1 + y).</summary>
    private readonly record struct MinusLogH(double Power, double Share, double Rate) : IRisingFunction
    {
        public (double Value, double Slope) At(double x)
        {
            var gain = Share * NearZero.Expm1(x);
            var value = (Power * NearZero.Log1p(gain)) + (Rate * x);
            var slope = (Power * (gain + Share) / (1 + gain)) + Rate;
            return (value, slope);
        }
    }
}
