using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Copulas.Fitting;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>
/// The BB7 or Joe-Clayton copula: θ sets the upper tail's dependence, and δ the lower tail's. The symbols p, q and Z
/// are those of <see cref="JoeCopula"/>.
/// </summary>
internal sealed class Bb7Copula(double theta, double delta) : JoeCopula(theta, delta)
{
    private const double LargestTheta = 6;
    private const double LeastDelta = 0.01;

    public static new FamilyDescriptor Descriptor { get; } =
        new()
        {
            Family = CopulaFamily.Bb7,
            Name = "bb7",
            VinecopulibName = "BB7",
            Parameters = [new("theta", 1, LargestTheta), new("delta", LeastDelta, 25)],
            Create = values => new Bb7Copula(values[0], values[1]),
            IsFittedRotated = true,
            StartFromTau = Start,
        };

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters)
    {
        var x = u.Reflected.Exponential;
        var y = v.Reflected.Exponential;
        var thetaJet = parameters[0];
        var deltaJet = parameters[1];
        var minusTheta = -thetaJet;
        var minusDelta = -deltaJet;
        var thetaLessOne = thetaJet - 1;
        var power = (1 / thetaJet) - 2;
        var minusInverseDelta = 1 / minusDelta;
        var deltaPlusOne = 1 + deltaJet;
        var slope = (thetaJet * deltaPlusOne) - thetaLessOne;
        return AtRows;

        [MethodImpl(Hot)]
        Jet AtRows(int i)
        {
            var logP = Jet.Log1mExp(minusTheta * x[i]);
            var logQ = Jet.Log1mExp(minusTheta * y[i]);
            var logZ = Jet.Log1p(Jet.Expm1(minusDelta * logP) + Jet.Expm1(minusDelta * logQ)) * minusInverseDelta;
            var oneLessZ = -Jet.Expm1(logZ);
            return (power * Jet.Log(oneLessZ))
                - (thetaLessOne * (x[i] + y[i]))
                + (deltaPlusOne * (logZ + logZ - logP - logQ))
                - logZ
                + Jet.Log(thetaLessOne + (slope * oneLessZ));
        }
    }

    /// <summary>A rough match of tau, with the dependence shared between the two tails.</summary>
    private static double[] Start(StartingTau tau) =>
        [
            Math.Min(LargestTheta, 1 + (1.1 * tau.Size * tau.GumbelTheta)),
            Math.Max(LeastDelta, tau.Size * tau.GumbelTheta),
        ];
}
