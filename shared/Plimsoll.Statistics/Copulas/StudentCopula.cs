using System.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas;

/// <summary>The Student t copula with correlation ρ and ν degrees of freedom: equal dependence in both tails.</summary>
internal sealed class StudentCopula(double rho, double dof) : IExchangeableCopula
{
    public double Tau => 2 / Math.PI * Math.Asin(rho);

    public double H(double u, double v)
    {
        var y = StudentT.Quantile(v, dof);
        return StudentT.Cdf((StudentT.Quantile(u, dof) - (rho * y)) / Spread(y), dof + 1);
    }

    public double InverseH(double w, double v)
    {
        var y = StudentT.Quantile(v, dof);
        return StudentT.Cdf((Spread(y) * StudentT.Quantile(w, dof + 1)) + (rho * y), dof);
    }

    public double LogLikelihood(CopulaColumn u, CopulaColumn v)
    {
        var (x, y) = (u.StudentScores(dof), v.StudentScores(dof));
        var (one, nu) = (Vector<double>.One, new Vector<double>(dof));
        var sum = Vector<double>.Zero;
        for (var i = 0; i < x.Length; i++)
        {
            var (xx, yy) = (x[i] * x[i], y[i] * y[i]);
            var joint = one + ((xx + yy - (2 * rho * x[i] * y[i])) / (dof * (1 - (rho * rho))));
            sum += ((dof + 1) * Vector.Log((one + (xx / nu)) * (one + (yy / nu)))) - ((dof + 2) * Vector.Log(joint));
        }

        var constant = -Math.Log(2 * Math.PI * Math.Sqrt(1 - (rho * rho))) - (2 * StudentT.LogNormalisingConstant(dof));
        return (Vector.Sum(sum) / 2) + (u.Values.Length * constant);
    }

    private double Spread(double y) => Math.Sqrt((dof + (y * y)) * (1 - (rho * rho)) / (dof + 1));
}
