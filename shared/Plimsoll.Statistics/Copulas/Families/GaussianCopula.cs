using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>The Gaussian copula with correlation ρ: no tail dependence.</summary>
internal sealed class GaussianCopula(double rho) : Copula
{
    private readonly double spread = Math.Sqrt(1 - (rho * rho));

    public override double H(double u, double v) =>
        StandardNormal.Cdf((StandardNormal.Quantile(u) - (rho * StandardNormal.Quantile(v))) / spread);

    public override double InverseH(double w, double v) =>
        StandardNormal.Cdf((StandardNormal.Quantile(w) * spread) + (rho * StandardNormal.Quantile(v)));

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] p)
    {
        var x = u.PackedScores;
        var y = v.PackedScores;
        var rest = 1 - (p[0] * p[0]);
        var cross = p[0] / rest;
        var square = -0.5 * p[0] * p[0] / rest;
        var constant = -0.5 * Jet.Log(rest);
        return [MethodImpl(Hot)] (i) => constant + (cross * (x[i] * y[i])) + (square * ((x[i] * x[i]) + (y[i] * y[i])));
    }

    public override double Tau() => 2 / Math.PI * Math.Asin(rho);
}
