using System.Numerics;
using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>The Clayton copula, θ above 0: lower-tail dependence.</summary>
internal sealed class ClaytonCopula(double theta) : Copula
{
    public static FamilyDescriptor Descriptor { get; } =
        new()
        {
            Family = CopulaFamily.Clayton,
            Name = "clayton",
            VinecopulibName = "Clayton",
            Parameters = [new("theta", 1e-10, 28)],
            Create = values => new ClaytonCopula(values[0]),
            IsFittedRotated = true,

            // Three quarters of the θ that has this tau, which is 2τ / (1 - τ).
            StartFromTau = tau => [1.5 * tau.Size * tau.GumbelTheta],
        };

    // Deep in the tail the textbook form is infinity times zero, so this works with the ratio v / u.
    public override double H(double u, double v) => Math.Exp((-1 - (1 / theta)) * LogBracket(u, v));

    public override double InverseH(double w, double v)
    {
        // u^-θ = 1 + (w^(-θ / (1 + θ)) - 1) v^-θ.
        var logExcess = Math.Log(NearZero.Expm1(-theta / (1 + theta) * Math.Log(w))) - (theta * Math.Log(v));
        return Math.Exp(-NearZero.Log1pExp(logExcess) / theta);
    }

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters)
    {
        var x = u.Exponential;
        var y = v.Exponential;
        var thetaJet = parameters[0];
        var constant = Jet.Log1p(thetaJet);
        var power = 2 + (1 / thetaJet);
        return AtRows;

        [MethodImpl(Hot)]
        Jet AtRows(int i)
        {
            // ln(u^-θ + v^-θ - 1), with the larger term taken out so that nothing overflows.
            var larger = thetaJet * Vector.MaxNative(x[i], y[i]);
            var smaller = thetaJet * Vector.MinNative(x[i], y[i]);
            var logSum = larger + Jet.Log1p(-Jet.Exp(smaller - larger) * Jet.Expm1(-smaller));
            return constant + (x[i] + y[i]) + larger + smaller - (power * logSum);
        }
    }

    public override double Cdf(double u, double v) =>
        Math.Min(u, v) * Math.Exp(-LogBracket(Math.Max(u, v), Math.Min(u, v)) / theta);

    public override double Tau() => theta / (theta + 2);

    public override (double Lower, double Upper) Tails() => (Math.Pow(2, -1 / theta), 0);

    /// <summary>ln(1 + (v / u)^θ - v^θ).</summary>
    private double LogBracket(double u, double v) =>
        NearZero.Log1p(-Math.Pow(v / u, theta) * NearZero.Expm1(theta * Math.Log(u)));
}
