using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas;

/// <summary>The Gaussian copula with correlation ρ: no tail dependence.</summary>
internal sealed class GaussianCopula(double rho) : IExchangeableCopula
{
    private readonly double spread = Math.Sqrt(1 - (rho * rho));

    public double Tau => 2 / Math.PI * Math.Asin(rho);

    public double H(double u, double v) =>
        StandardNormal.Cdf((StandardNormal.Quantile(u) - (rho * StandardNormal.Quantile(v))) / spread);

    public double InverseH(double w, double v) =>
        StandardNormal.Cdf((StandardNormal.Quantile(w) * spread) + (rho * StandardNormal.Quantile(v)));

    public double LogLikelihood(CopulaColumn u, CopulaColumn v)
    {
        var (x, y) = (u.Scores, v.Scores);
        var sum = 0.0;
        for (var i = 0; i < x.Length; i++)
        {
            sum += (2 * x[i] * y[i]) - (rho * ((x[i] * x[i]) + (y[i] * y[i])));
        }

        return (rho * sum / (2 * spread * spread)) - (x.Length * Math.Log(spread));
    }
}
