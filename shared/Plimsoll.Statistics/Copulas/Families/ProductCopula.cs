using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>
/// The asymmetric copula A(u^a, v^b) B(u^(1-a), v^(1-b)) of Khoudraji (1995) and Liebscher (2008), where A is the first
/// factor and B the second. The formulas use x = -ln u and y = -ln v.
/// </summary>
internal class ProductCopula(
    ProductFactor first,
    ProductFactor second,
    double firstTheta,
    double secondTheta,
    double a,
    double b
) : Copula
{
    /// <summary>A factor with no share of an argument would take the logarithm of 0.</summary>
    protected const double LeastShare = 1e-30;

    // Keeps the log density and its derivatives finite where the density underflows.
    private const double DensityFloor = 1e-300;

    public override double H(double u, double v)
    {
        var y = -Math.Log(v);
        var exponent = ExponentAt(-Math.Log(u), y);
        return Math.Exp(y - exponent.L.Value) * exponent.ByY.Value;
    }

    public override double InverseH(double w, double v)
    {
        var y = -Math.Log(v);
        var target = -Math.Log(w);

        // Between x = target, which is right under independence, and x = y, which is right under perfect dependence.
        var start = Math.Sqrt(target * Math.Sqrt(y * target));
        return Math.Exp(-Root.Newton(new MinusLogH(this, y), target, start));
    }

    public override Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters)
    {
        var x = u.Exponential;
        var y = v.Exponential;
        var theta1 = parameters[0];
        var theta2 = parameters[1];
        var shareX = parameters[2];
        var shareY = parameters[3];
        return AtRows;

        [MethodImpl(Hot)]
        Jet AtRows(int i)
        {
            var exponent = ExponentAt(x[i], y[i], theta1, theta2, shareX, shareY);
            var logFactor = Jet.Log((exponent.ByX * exponent.ByY) + exponent.MinusByXY + DensityFloor);
            return logFactor - exponent.L + (x[i] + y[i]);
        }
    }

    public override double Cdf(double u, double v) => Math.Exp(-ExponentAt(-Math.Log(u), -Math.Log(v)).L.Value);

    public override (double Lower, double Upper) Tails() => (LowerTail(), UpperTail());

    public override Copula Swapped() => new ProductCopula(first, second, firstTheta, secondTheta, b, a);

    public override double[] SwappedParameters(double[] parameters) => [firstTheta, secondTheta, b, a];

    protected CopulaExponent<Real> ExponentAt(double x, double y) =>
        ExponentAt<Real>(x, y, firstTheta, secondTheta, a, b);

    private static double GumbelUpperTail(double theta, double shareX, double shareY) =>
        shareX + shareY - Math.Pow(Math.Pow(shareX, theta) + Math.Pow(shareY, theta), 1 / theta);

    private double LowerTail()
    {
        var isPureClayton = first == ProductFactor.Clayton && a == 1 && b == 1;
        return isPureClayton ? Math.Pow(2, -1 / firstTheta) : 0;
    }

    private double UpperTail()
    {
        if (first == ProductFactor.Gumbel)
        {
            return GumbelUpperTail(firstTheta, a, b);
        }

        return second == ProductFactor.Gumbel ? GumbelUpperTail(secondTheta, 1 - a, 1 - b) : 0;
    }

    [MethodImpl(Hot)]
    private CopulaExponent<T> ExponentAt<T>(T x, T y, T theta1, T theta2, T shareX, T shareY)
        where T : struct, IReal<T>
    {
        var restX = 1 - shareX;
        var restY = 1 - shareY;
        var one = CopulaExponent<T>.Evaluate(first, (shareX + LeastShare) * x, (shareY + LeastShare) * y, theta1);
        var two = CopulaExponent<T>.Evaluate(second, (restX + LeastShare) * x, (restY + LeastShare) * y, theta2);
        return new(
            one.L + two.L,
            (shareX * one.ByX) + (restX * two.ByX),
            (shareY * one.ByY) + (restY * two.ByY),
            (shareX * shareY * one.MinusByXY) + (restX * restY * two.MinusByXY)
        );
    }

    /// <summary>-ln h as a function of x.</summary>
    private readonly record struct MinusLogH(ProductCopula Copula, double Y) : IRisingFunction
    {
        public (double Value, double Slope) At(double x)
        {
            var exponent = Copula.ExponentAt(x, Y);
            var value = exponent.L.Value - Y - Math.Log(exponent.ByY.Value);
            var slope = exponent.ByX.Value + (exponent.MinusByXY.Value / exponent.ByY.Value);
            return (value, slope);
        }
    }
}
