using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>
/// The Gumbel copula, θ from 1: upper-tail dependence. It is exp(-A), where A = (x^θ + y^θ)^(1/θ), x = -ln u and
/// y = -ln v.
/// </summary>
internal sealed class GumbelCopula(double theta) : Copula
{
    private const int MostNewtonSteps = 60;

    // Newton's method squares the error, so after a relative step of this size little but rounding is left.
    private const double LastNewtonStep = 1e-7;

    public static FamilyDescriptor Descriptor { get; } =
        new()
        {
            Family = CopulaFamily.Gumbel,
            Name = "gumbel",
            VinecopulibName = "Gumbel",
            Parameters = [new("theta", 1, 50)],
            Create = values => new GumbelCopula(values[0]),
            IsFittedRotated = true,
            StartFromTau = tau => [tau.GumbelTheta],
        };

    public override double H(double u, double v)
    {
        var y = -Math.Log(v);
        var logRatio = LogRatio(u, y);
        return Math.Exp((-y * NearZero.Expm1(logRatio)) - ((theta - 1) * logRatio));
    }

    public override double InverseH(double w, double v)
    {
        // Solve y (e^d - 1) + (θ - 1) d = -ln w for d = ln(A / y). The left side is convex, and either term alone
        // gives a start at or above the root, from where Newton's method cannot overshoot.
        var y = -Math.Log(v);
        var target = -Math.Log(w);
        var d = Math.Min(NearZero.Log1p(target / y), target / (y + theta - 1));
        for (var i = 0; i < MostNewtonSteps; i++)
        {
            var growth = NearZero.Expm1(d);
            var step = ((y * growth) + ((theta - 1) * d) - target) / ((y * (growth + 1)) + theta - 1);
            d -= step;
            if (step <= LastNewtonStep * d)
            {
                break;
            }
        }

        return Math.Exp(-y * Math.Exp(d) * Math.Pow(-NearZero.Expm1(-theta * d), 1 / theta));
    }

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters)
    {
        var x = u.Exponential;
        var y = v.Exponential;
        var logX = u.LogExponential;
        var logY = v.LogExponential;
        var thetaJet = parameters[0];
        var inverseTheta = 1 / thetaJet;
        var thetaLessOne = thetaJet - 1;
        var power = 1 - (2 * thetaJet);
        return AtRows;

        [MethodImpl(Hot)]
        Jet AtRows(int i)
        {
            var logA = Jet.LogSum(thetaJet * logX[i], thetaJet * logY[i]) * inverseTheta;
            var a = Jet.Exp(logA);
            return (thetaLessOne * (logX[i] + logY[i]))
                + (x[i] + y[i])
                - a
                + (power * logA)
                + Jet.Log(a + thetaLessOne);
        }
    }

    public override double Cdf(double u, double v) => Math.Pow(v, Math.Exp(LogRatio(u, -Math.Log(v))));

    public override double Tau() => 1 - (1 / theta);

    public override (double Lower, double Upper) Tails() => (0, 2 - Math.Pow(2, 1 / theta));

    /// <summary>ln(A / y).</summary>
    private double LogRatio(double u, double y) => NearZero.Log1pExp(theta * Math.Log(-Math.Log(u) / y)) / theta;
}
