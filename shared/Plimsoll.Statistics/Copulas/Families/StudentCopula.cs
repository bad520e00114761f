using System.Numerics;
using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>The Student t copula with correlation ρ and ν degrees of freedom: equal dependence in both tails.</summary>
internal sealed class StudentCopula(double rho, double dof) : Copula
{
    private readonly StudentTable own = StudentTable.For(dof);
    private readonly StudentTable conditional = StudentTable.For(dof + 1);

    public override double H(double u, double v)
    {
        var y = own.Quantile(v);
        return conditional.Cdf((own.Quantile(u) - (rho * y)) / Spread(y));
    }

    public override double InverseH(double w, double v)
    {
        var y = own.Quantile(v);
        return own.Cdf((Spread(y) * conditional.Quantile(w)) + (rho * y));
    }

    /// <summary>It has a derivative by ρ alone.</summary>
    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] p)
    {
        var x = u.StudentScores(dof);
        var y = v.StudentScores(dof);
        var rest = 1 - (p[0] * p[0]);
        var square = 1 / (dof * rest);
        var cross = -2 * p[0] / (dof * rest);
        var constant = (-0.5 * Jet.Log(rest)) - (Math.Log(2 * Math.PI) + (2 * StudentT.LogNormalisingConstant(dof)));
        var one = Vector<double>.One;
        var inverse = 1 / dof;
        var power = new Vector<double>((dof + 2) / 2);
        return [MethodImpl(Hot)]
        (i) =>
        {
            var xx = x[i] * x[i];
            var yy = y[i] * y[i];
            var margins = (dof + 1) / 2 * Lanes.Log((one + (xx * inverse)) * (one + (yy * inverse)));
            return constant + margins - (Jet.Log((square * (xx + yy)) + (cross * (x[i] * y[i])) + one) * power);
        };
    }

    public override double Tau() => 2 / Math.PI * Math.Asin(rho);

    public override (double Lower, double Upper) Tails()
    {
        var both = 2 * conditional.Cdf(-Math.Sqrt((dof + 1) * (1 - rho) / (1 + rho)));
        return (both, both);
    }

    private double Spread(double y) => Math.Sqrt((dof + (y * y)) * (1 - (rho * rho)) / (dof + 1));
}
