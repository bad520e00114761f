using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>
/// A copula at one point, written as exp(-L(x, y)) with x = -ln u and y = -ln v. Exponents add when copulas are multiplied.
/// The density is exp(x + y - L) (Lx Ly + Bend).
/// </summary>
/// <param name="Value">L.</param>
/// <param name="ByX">Its derivative by x.</param>
/// <param name="ByY">Its derivative by y.</param>
/// <param name="Bend">Minus its derivative by both.</param>
internal readonly record struct Exponent<T>(T Value, T ByX, T ByY, T Bend)
    where T : struct, IReal<T>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Exponent<T> Of(CopulaFamily family, T x, T y, T theta) => family switch
    {
        CopulaFamily.Gumbel => Gumbel(x, y, theta),
        CopulaFamily.Clayton => Clayton(x, y, theta),
        CopulaFamily.Frank => Frank(x, y, theta),
        _ => new(x + y, 1, 1, 0),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Exponent<T> Frank(T x, T y, T theta)
    {
        var (u, v, t) = (T.Exp(-x), T.Exp(-y), T.IfAbove(theta * theta, 1e-18, -theta, 1e-9));
        var (a, b, whole, powerU, powerV) = (T.Expm1(t * u), T.Expm1(t * v), T.Expm1(t), T.Exp(t * u), T.Exp(t * v));

        // This is whole + ab, in a form that does not cancel when θ is large.
        var (sum, change) = ((powerU * b) + (powerV * T.Expm1(t - (t * v))), a * b / whole);
        var cdf = T.IfAbove(change, -0.5, T.Log1p(change), T.Log(sum / whole)) / t;
        var (left, right) = (u * powerU / sum, v * powerV / sum);
        var (byX, byY) = (left * b / cdf, right * a / cdf);
        return new(-T.Log(cdf), byX, byY, (t * whole * left * right / cdf) - (byX * byY));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Exponent<T> Gumbel(T x, T y, T theta)
    {
        var (logX, logY, excess) = (T.Log(x), T.Log(y), theta - 1);
        var logA = T.LogSum(theta * logX, theta * logY) / theta;
        var (a, byX, byY) = (T.Exp(logA), T.Exp(excess * (logX - logA)), T.Exp(excess * (logY - logA)));
        return new(a, byX, byY, excess * byX * byY / a);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Exponent<T> Clayton(T x, T y, T theta)
    {
        var (larger, smaller) = (theta * T.IfAbove(x - y, 0, x, y), theta * T.IfAbove(x - y, 0, y, x));
        var log = larger + T.Log1p(-T.Exp(smaller - larger) * T.Expm1(-smaller));
        var (byX, byY) = (T.Exp((theta * x) - log), T.Exp((theta * y) - log));
        return new(log / theta, byX, byY, theta * byX * byY);
    }
}
