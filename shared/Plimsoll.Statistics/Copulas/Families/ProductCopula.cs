using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>
/// The asymmetric copula A(u^a, v^b) B(u^(1-a), v^(1-b)) of Khoudraji (1995) and Liebscher (2008).
/// </summary>
internal class ProductCopula(
    CopulaFamily first,
    CopulaFamily second,
    double firstTheta,
    double secondTheta,
    double a,
    double b
) : Copula
{
    /// <summary>A factor with no share of an argument would take the logarithm of 0.</summary>
    protected const double LeastShare = 1e-30;

    public override double H(double u, double v)
    {
        var y = -Math.Log(v);
        var exponent = At(-Math.Log(u), y);
        return Math.Exp(y - exponent.Value.Value) * exponent.ByY.Value;
    }

    public override double InverseH(double w, double v)
    {
        var y = -Math.Log(v);
        var target = -Math.Log(w);
        return Math.Exp(-Root.OfRising(new MinusLogH(this, y), target, Math.Sqrt(target * Math.Sqrt(y * target))));
    }

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] p)
    {
        var x = u.Exponential;
        var y = v.Exponential;
        var theta1 = p[0];
        var theta2 = p[1];
        var shareX = p[2];
        var shareY = p[3];
        return [MethodImpl(Hot)]
        (i) =>
        {
            var exponent = At(x[i], y[i], theta1, theta2, shareX, shareY);
            return Jet.Log((exponent.ByX * exponent.ByY) + exponent.Bend + 1e-300) - exponent.Value + (x[i] + y[i]);
        };
    }

    public override double Cdf(double u, double v) => Math.Exp(-At(-Math.Log(u), -Math.Log(v)).Value.Value);

    public override (double Lower, double Upper) Tails()
    {
        static double Upper(double theta, double x, double y) =>
            x + y - Math.Pow(Math.Pow(x, theta) + Math.Pow(y, theta), 1 / theta);
        return (
            first == CopulaFamily.Clayton && a == 1 && b == 1 ? Math.Pow(2, -1 / firstTheta) : 0,
            first == CopulaFamily.Gumbel ? Upper(firstTheta, a, b)
            : second == CopulaFamily.Gumbel ? Upper(secondTheta, 1 - a, 1 - b)
            : 0
        );
    }

    public override Copula Swapped() => new ProductCopula(first, second, firstTheta, secondTheta, b, a);

    public override double[] SwappedParameters(double[] parameters) => [firstTheta, secondTheta, b, a];

    protected Exponent<Real> At(double x, double y) => At<Real>(x, y, firstTheta, secondTheta, a, b);

    [MethodImpl(Hot)]
    private Exponent<T> At<T>(T x, T y, T theta1, T theta2, T shareX, T shareY)
        where T : struct, IReal<T>
    {
        var restX = 1 - shareX;
        var restY = 1 - shareY;
        var one = Exponent<T>.Of(first, (shareX + LeastShare) * x, (shareY + LeastShare) * y, theta1);
        var two = Exponent<T>.Of(second, (restX + LeastShare) * x, (restY + LeastShare) * y, theta2);
        return new(
            one.Value + two.Value,
            (shareX * one.ByX) + (restX * two.ByX),
            (shareY * one.ByY) + (restY * two.ByY),
            (shareX * shareY * one.Bend) + (restX * restY * two.Bend)
        );
    }

    /// <summary>-ln h as a function of -ln u.</summary>
    private readonly record struct MinusLogH(ProductCopula Copula, double Y) : IRising
    {
        public (double Value, double Slope) At(double x)
        {
            var at = Copula.At(x, Y);
            return (at.Value.Value - Y - Math.Log(at.ByY.Value), at.ByX.Value + (at.Bend.Value / at.ByY.Value));
        }
    }
}
