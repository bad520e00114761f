using System.Numerics;
using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas;

/// <summary>The Frank copula, θ other than 0 and positive for positive dependence: no tail dependence.</summary>
internal sealed class FrankCopula(double theta) : IExchangeableCopula
{
    public double Tau
    {
        get
        {
            var size = Math.Abs(theta);
            var debye = Integrate.GaussLegendre(t => t / NearZero.Expm1(t), 0, size, 32) / size;
            return Math.Sign(theta) * (1 - (4 / size * (1 - debye)));
        }
    }

    public double H(double u, double v) =>
        1 / (1 + (Math.Exp(theta * (v - u)) * NearZero.Expm1(-theta * (1 - u)) / NearZero.Expm1(-theta * u)));

    public double InverseH(double w, double v)
    {
        var rest = (1 - w) * Math.Exp(-theta * v);
        var change = w * NearZero.Expm1(-theta) / (w + rest);

        // The first form keeps a small u; the second keeps its digits where 1 + change cancels.
        return -(change > -0.5 ? NearZero.Log1p(change) : Math.Log(((w * Math.Exp(-theta)) + rest) / (w + rest))) / theta;
    }

    public double LogLikelihood(CopulaColumn u, CopulaColumn v)
    {
        var (x, y, mask) = (u.Uniform, v.Uniform, u.Mask);
        var atOne = new Vector<double>(Math.Exp(-theta));
        var sum = Vector<double>.Zero;
        for (var i = 0; i < x.Length; i++)
        {
            // Both terms have the sign of θ, so this form of the denominator does not cancel.
            var (a, b) = (Vector.Exp(-theta * x[i]), Vector.Exp(-theta * y[i]));
            var denominator = (a * (Vector<double>.One - b)) + (b - atOne);
            sum += mask[i] * Vector.Log(a * b / (denominator * denominator));
        }

        return Vector.Sum(sum) + (u.Values.Length * Math.Log(-theta * NearZero.Expm1(-theta)));
    }
}
