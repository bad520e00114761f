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
    public static Exponent<T> Of(CopulaFamily family, T x, T y, T theta) =>
        family switch
        {
            CopulaFamily.Gumbel => Gumbel(x, y, theta),
            CopulaFamily.Clayton => Clayton(x, y, theta),
            CopulaFamily.Frank => Frank(x, y, theta),
            _ => new(x + y, 1, 1, 0),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Exponent<T> Frank(T x, T y, T theta)
    {
        var u = T.Exp(-x);
        var v = T.Exp(-y);
        var t = T.IfAbove(theta * theta, 1e-18, -theta, 1e-9);
        var a = T.Expm1(t * u);
        var b = T.Expm1(t * v);
        var whole = T.Expm1(t);
        var powerU = T.Exp(t * u);
        var powerV = T.Exp(t * v);

        // This is whole + ab, in a form that does not cancel when θ is large.
        var sum = (powerU * b) + (powerV * T.Expm1(t - (t * v)));
        var change = a * b / whole;
        var cdf = T.IfAbove(change, -0.5, T.Log1p(change), T.Log(sum / whole)) / t;
        var left = u * powerU / sum;
        var right = v * powerV / sum;
        var byX = left * b / cdf;
        var byY = right * a / cdf;
        return new(-T.Log(cdf), byX, byY, (t * whole * left * right / cdf) - (byX * byY));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Exponent<T> Gumbel(T x, T y, T theta)
    {
        var logX = T.Log(x);
        var logY = T.Log(y);
        var excess = theta - 1;
        var logA = T.LogSum(theta * logX, theta * logY) / theta;
        var a = T.Exp(logA);
        var byX = T.Exp(excess * (logX - logA));
        var byY = T.Exp(excess * (logY - logA));
        return new(a, byX, byY, excess * byX * byY / a);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Exponent<T> Clayton(T x, T y, T theta)
    {
        var larger = theta * T.IfAbove(x - y, 0, x, y);
        var smaller = theta * T.IfAbove(x - y, 0, y, x);
        var log = larger + T.Log1p(-T.Exp(smaller - larger) * T.Expm1(-smaller));
        var byX = T.Exp((theta * x) - log);
        var byY = T.Exp((theta * y) - log);
        return new(log / theta, byX, byY, theta * byX * byY);
    }
}
