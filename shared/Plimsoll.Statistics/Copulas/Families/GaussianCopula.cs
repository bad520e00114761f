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
        var (x, y, rest) = (u.PackedScores, v.PackedScores, 1 - (p[0] * p[0]));
        var (cross, square, constant) = (p[0] / rest, -0.5 * p[0] * p[0] / rest, -0.5 * Jet.Log(rest));
        return [MethodImpl(Hot)] (i) => constant + (cross * (x[i] * y[i])) + (square * ((x[i] * x[i]) + (y[i] * y[i])));
    }

    public override double Tau() => 2 / Math.PI * Math.Asin(rho);
}
