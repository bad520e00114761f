using System.Diagnostics;
using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>
/// A copula at one point, written as exp(-L(x, y)) with x = -ln u and y = -ln v. Exponents add when copulas are
/// multiplied. The density is exp(x + y - L) (ByX ByY + MinusByXY).
/// </summary>
/// <param name="L">The exponent, -ln C(u, v).</param>
/// <param name="ByX">∂L/∂x.</param>
/// <param name="ByY">∂L/∂y.</param>
/// <param name="MinusByXY">-∂²L/∂x∂y.</param>
internal readonly record struct CopulaExponent<T>(T L, T ByX, T ByY, T MinusByXY)
    where T : struct, IReal<T>
{
    // Frank's formulas are 0 / 0 at θ = 0, so a θ nearer to it than this counts as this far away.
    private const double LeastFrankTheta = 1e-9;
    private const double LeastFrankThetaSquared = 1e-18;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CopulaExponent<T> Evaluate(ProductFactor factor, T x, T y, T theta) =>
        factor switch
        {
            ProductFactor.Gumbel => Gumbel(x, y, theta),
            ProductFactor.Clayton => Clayton(x, y, theta),
            ProductFactor.Frank => Frank(x, y, theta),
            ProductFactor.Independence => new(x + y, 1, 1, 0),
            _ => throw new UnreachableException(),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CopulaExponent<T> Frank(T x, T y, T theta)
    {
        // With t = -θ, the copula is ln(1 + ab / whole) / t.
        var u = T.Exp(-x);
        var v = T.Exp(-y);
        var t = T.IfAbove(theta * theta, LeastFrankThetaSquared, -theta, LeastFrankTheta);
        var a = T.Expm1(t * u);
        var b = T.Expm1(t * v);
        var whole = T.Expm1(t);
        var powerU = T.Exp(t * u);
        var powerV = T.Exp(t * v);

        // This is whole + ab, in a form that does not cancel when θ is large.
        var sum = (powerU * b) + (powerV * T.Expm1(t - (t * v)));
        var change = a * b / whole;
        var cdf = T.IfAbove(change, -0.5, T.Log1p(change), T.Log(sum / whole)) / t;
        var weightU = u * powerU / sum;
        var weightV = v * powerV / sum;
        var byX = weightU * b / cdf;
        var byY = weightV * a / cdf;
        return new(-T.Log(cdf), byX, byY, (t * whole * weightU * weightV / cdf) - (byX * byY));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static CopulaExponent<T> Gumbel(T x, T y, T theta)
    {
        var logX = T.Log(x);
        var logY = T.Log(y);
        var thetaLessOne = theta - 1;
        var logA = T.LogSum(theta * logX, theta * logY) / theta;
        var a = T.Exp(logA);
        var byX = T.Exp(thetaLessOne * (logX - logA));
        var byY = T.Exp(thetaLessOne * (logY - logA));
        return new(a, byX, byY, thetaLessOne * byX * byY / a);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static CopulaExponent<T> Clayton(T x, T y, T theta)
    {
        // ln(u^-θ + v^-θ - 1), with the larger term taken out so that nothing overflows.
        var larger = theta * T.IfAbove(x - y, 0, x, y);
        var smaller = theta * T.IfAbove(x - y, 0, y, x);
        var logSum = larger + T.Log1p(-T.Exp(smaller - larger) * T.Expm1(-smaller));
        var byX = T.Exp((theta * x) - logSum);
        var byY = T.Exp((theta * y) - logSum);
        return new(logSum / theta, byX, byY, theta * byX * byY);
    }
}
