using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Copulas.Fitting;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>
/// Tawn's asymmetric logistic copula, the product of a Gumbel copula and independence. It is fitted to every pair and
/// often drawn from, so it has formulas of its own, with A = ((ψ1 x)^θ + (ψ2 y)^θ)^(1/θ), x = -ln u and y = -ln v.
/// </summary>
internal sealed class TawnCopula : ProductCopula
{
    // Bounds the exponential in the first guess of the inverse.
    private const double LargestTargetInStart = 30;

    private readonly double psi1;
    private readonly double psi2;
    private readonly double theta;

    public TawnCopula(double psi1, double psi2, double theta)
        : base(ProductFactor.Gumbel, ProductFactor.Independence, firstTheta: theta, secondTheta: 0, psi1, psi2)
    {
        this.psi1 = psi1;
        this.psi2 = psi2;
        this.theta = theta;
    }

    public static FamilyDescriptor Descriptor { get; } =
        new()
        {
            Family = CopulaFamily.Tawn,
            Name = "tawn",
            VinecopulibName = "Tawn",
            Parameters = [new("psi1", 0, 1), new("psi2", 0, 1), new("theta", 1, 60)],
            Create = values => new TawnCopula(values[0], values[1], values[2]),
            IsFittedRotated = true,
            StartFromTau = Start,
        };

    public override double InverseH(double w, double v)
    {
        var y = -Math.Log(v);
        var target = -Math.Log(w);

        // At this x the Gumbel part starts to count, and -ln h turns from a slope of 1 - ψ1 to one of 1.
        var turn = (psi2 + LeastShare) * y / (psi1 + LeastShare);
        var firstSlope = 1 - psi1;

        // The first guess blends the root of the straight part with that of the curved part.
        var rise = NearZero.Expm1(Math.Min(target, LargestTargetInStart)) / ((psi2 + LeastShare) * (1 + (y / theta)));
        var curvedRoot = turn * Math.Pow(rise, 1 / theta);
        var start = Math.Min(target + (psi2 * y), 1 / double.Hypot(firstSlope / target, 1 / curvedRoot));

        var minusLogH = new MinusLogH(firstSlope, psi2, theta, y, Scale: 1 / turn);
        return Math.Exp(-Root.Newton(minusLogH, target, start));
    }

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters)
    {
        var x = u.Exponential;
        var y = v.Exponential;
        var logX = u.LogExponential;
        var logY = v.LogExponential;
        var psi1Jet = parameters[0];
        var psi2Jet = parameters[1];
        var thetaJet = parameters[2];
        var logPsi1 = Jet.Log(psi1Jet + LeastShare);
        var logPsi2 = Jet.Log(psi2Jet + LeastShare);
        var inverseTheta = 1 / thetaJet;
        var thetaLessOne = thetaJet - 1;
        return AtRows;

        [MethodImpl(Hot)]
        Jet AtRows(int i)
        {
            var logScaledX = logPsi1 + logX[i];
            var logScaledY = logPsi2 + logY[i];
            var logA = Jet.LogSum(thetaJet * logScaledX, thetaJet * logScaledY) * inverseTheta;
            var a = Jet.Exp(logA);
            var byX = psi1Jet * Jet.Exp(thetaLessOne * (logScaledX - logA));
            var byY = psi2Jet * Jet.Exp(thetaLessOne * (logScaledY - logA));
            return Jet.Log(((1 - psi1Jet + byX) * (1 - psi2Jet + byY)) + (thetaLessOne * byX * byY / a))
                + (psi1Jet * x[i])
                + (psi2Jet * y[i])
                - a;
        }
    }

    /// <summary>An extreme-value copula's tau is a single integral along x + y = 1.</summary>
    public override double Tau() => Quadrature.OverUnit(TauIntegrand, stride: 0.5 / theta, reach: 18);

    public override Copula Swapped() => new TawnCopula(psi2, psi1, theta);

    public override double[] SwappedParameters(double[] parameters) => [parameters[1], parameters[0], parameters[2]];

    /// <summary>A symmetric start. The whole has about ψ times the tau of its Gumbel part.</summary>
    private static double[] Start(StartingTau tau)
    {
        const double LeastPsi = 0.5;
        const double LargestGumbelTau = 0.96;

        var psi = Math.Max(LeastPsi, Math.Sqrt(tau.Size));
        var gumbelTau = Math.Min(LargestGumbelTau, tau.Size / psi);
        return [psi, psi, 1 / (1 - gumbelTau)];
    }

    private double TauIntegrand(double x)
    {
        var exponent = ExponentAt(x, 1 - x);
        return exponent.MinusByXY.Value / exponent.L.Value;
    }

    /// <summary>-ln h as a function of x, in terms of r = (x × scale)^θ, for which A = ψ2 y (1 + r)^(1/θ).</summary>
    private readonly record struct MinusLogH(double FirstSlope, double Psi2, double Theta, double Y, double Scale)
        : IRisingFunction
    {
        // Below this, the bracket is so near 1 that its plain logarithm would lose digits.
        private const double SmallFall = 1e-3;

        public (double Value, double Slope) At(double x)
        {
            // The share r / (1 + r) and its complement, from whichever of r and 1 / r cannot overflow.
            var logR = Theta * Math.Log(x * Scale);
            var smaller = Math.Exp(-Math.Abs(logR));
            var share = (logR > 0 ? 1 : smaller) / (1 + smaller);
            var complement = (logR > 0 ? smaller : 1) / (1 + smaller);

            // The growth is A / (ψ2 y) - 1, and the bracket is ∂L/∂y = 1 - ψ2 × fall.
            var growth = NearZero.Expm1((Math.Max(logR, 0) + NearZero.Log1p(smaller)) / Theta);
            var fall = share - (growth * complement);
            var bracket = 1 - Psi2 + (Psi2 * (1 + growth) * complement);
            var logBracket = fall < SmallFall ? NearZero.Log1p(-Psi2 * fall) : Math.Log(bracket);

            var value = (FirstSlope * x) + (Psi2 * Y * growth) - logBracket;
            var slope = FirstSlope + (share / x * Psi2 * (1 + growth) * (Y + ((Theta - 1) * complement / bracket)));
            return (value, slope);
        }
    }
}
