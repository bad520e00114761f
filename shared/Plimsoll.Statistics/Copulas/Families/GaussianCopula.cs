using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>The Gaussian copula with correlation ρ: no tail dependence.</summary>
internal sealed class GaussianCopula(double rho) : Copula
{
    private readonly double conditionalSd = Math.Sqrt(1 - (rho * rho));

    public static FamilyDescriptor Descriptor { get; } =
        new()
        {
            Family = CopulaFamily.Gaussian,
            Name = "gaussian",
            VinecopulibName = "Gaussian",
            Parameters = [CopulaParameter.Rho],
            Create = values => new GaussianCopula(values[0]),
            IsFittedRotated = false,
            StartFromTau = tau => [tau.Correlation],
        };

    public override double H(double u, double v) =>
        StandardNormal.Cdf((StandardNormal.Quantile(u) - (rho * StandardNormal.Quantile(v))) / conditionalSd);

    public override double InverseH(double w, double v) =>
        StandardNormal.Cdf((StandardNormal.Quantile(w) * conditionalSd) + (rho * StandardNormal.Quantile(v)));

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters)
    {
        var x = u.PackedScores;
        var y = v.PackedScores;
        var correlation = parameters[0];
        var determinant = 1 - (correlation * correlation);
        var crossFactor = correlation / determinant;
        var squareFactor = -0.5 * correlation * correlation / determinant;
        var constant = -0.5 * Jet.Log(determinant);
        return AtRows;

        [MethodImpl(Hot)]
        Jet AtRows(int i) =>
            constant + (crossFactor * (x[i] * y[i])) + (squareFactor * ((x[i] * x[i]) + (y[i] * y[i])));
    }

    public override double Tau() => 2 / Math.PI * Math.Asin(rho);
}
