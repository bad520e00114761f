using System.Runtime.CompilerServices;
using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>The Frank copula, θ other than 0 and positive for positive dependence: no tail dependence.</summary>
internal sealed class FrankCopula(double theta) : Copula
{
    private const double LargestTheta = 35;

    // The formulas are 0 / 0 at θ = 0, where their limit is independence.
    private const double NegligibleTheta = 1e-9;

    public static FamilyDescriptor Descriptor { get; } =
        new()
        {
            Family = CopulaFamily.Frank,
            Name = "frank",
            VinecopulibName = "Frank",
            Parameters = [new("theta", -LargestTheta, LargestTheta)],
            Create = values => Create(values[0]),
            IsFittedRotated = false,
            StartFromTau = tau => [tau.Sign * RoughTheta(tau.Size)],
        };

    /// <summary>Roughly the θ that has a given positive Kendall's tau. There is no closed form.</summary>
    public static double RoughTheta(double tau) =>
        Math.Min(LargestTheta, tau * (9 - (5 * tau)) / (1 - (tau * tau)) * (1 + (0.6 * tau)));

    public override double H(double u, double v) =>
        1 / (1 + (Math.Exp(theta * (v - u)) * NearZero.Expm1(-theta * (1 - u)) / NearZero.Expm1(-theta * u)));

    public override double InverseH(double w, double v)
    {
        // e^(-θu) = 1 + change.
        var rest = (1 - w) * Math.Exp(-theta * v);
        var change = w * NearZero.Expm1(-theta) / (w + rest);

        // The first form keeps a small u; the second keeps its digits where 1 + change cancels.
        if (change > -0.5)
        {
            return -NearZero.Log1p(change) / theta;
        }

        return -Math.Log(((w * Math.Exp(-theta)) + rest) / (w + rest)) / theta;
    }

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters)
    {
        var x = u.Uniform;
        var y = v.Uniform;
        var oneLessY = v.Reflected.Uniform;
        var minusTheta = -parameters[0];
        var constant = Jet.Log(minusTheta * Jet.Expm1(minusTheta));
        return AtRows;

        [MethodImpl(Hot)]
        Jet AtRows(int i)
        {
            // Both terms have the same sign, so this form of the denominator does not cancel.
            var denominator =
                (Jet.Exp(minusTheta * (x[i] - y[i])) * Jet.Expm1(minusTheta * y[i]))
                + Jet.Expm1(minusTheta * oneLessY[i]);
            return constant + (minusTheta * (x[i] - y[i])) - Jet.Log(denominator * denominator);
        }
    }

    public override double Cdf(double u, double v) =>
        Math.Exp(-CopulaExponent<Real>.Frank(-Math.Log(u), -Math.Log(v), theta).L.Value);

    public override double Tau()
    {
        var size = Math.Abs(theta);
        var debye = Integrate.GaussLegendre(t => t / NearZero.Expm1(t), 0, size, order: 32) / size;
        return Math.Sign(theta) * (1 - (4 / size * (1 - debye)));
    }

    private static Copula Create(double theta) =>
        Math.Abs(theta) > NegligibleTheta ? new FrankCopula(theta) : new IndependenceCopula();
}
