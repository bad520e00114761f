using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>An unrotated copula (Joe 2014). Arguments lie strictly between 0 and 1.</summary>
internal abstract class Copula
{
    /// <summary>For the inner loops of a fit, which is over before the tiered compiler would get to them.</summary>
    protected const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public static Copula Of(CopulaFamily family, double[] p) =>
        family switch
        {
            CopulaFamily.Gaussian => new GaussianCopula(p[0]),
            CopulaFamily.Student => new StudentCopula(p[0], p[1]),
            CopulaFamily.Clayton => new ClaytonCopula(p[0]),
            CopulaFamily.Gumbel => new GumbelCopula(p[0]),
            CopulaFamily.Frank when Math.Abs(p[0]) > 1e-9 => new FrankCopula(p[0]),
            CopulaFamily.Joe => new JoeCopula(p[0]),
            CopulaFamily.Bb1 => new Bb1Copula(Math.Max(p[0], Bb1Copula.LeastTheta), p[1]),
            CopulaFamily.Bb7 => new Bb7Copula(p[0], p[1]),
            CopulaFamily.Tawn => new TawnCopula(p[0], p[1], p[2]),
            CopulaFamily.ClaytonGumbel => new ProductCopula(
                CopulaFamily.Clayton,
                CopulaFamily.Gumbel,
                p[0],
                p[1],
                p[2],
                p[3]
            ),
            CopulaFamily.ClaytonFrank => new ProductCopula(
                CopulaFamily.Clayton,
                CopulaFamily.Frank,
                p[0],
                p[1],
                p[2],
                p[3]
            ),
            CopulaFamily.GumbelFrank => new ProductCopula(
                CopulaFamily.Gumbel,
                CopulaFamily.Frank,
                p[0],
                p[1],
                p[2],
                p[3]
            ),
            CopulaFamily.Nonparametric => new GridCopula(p),
            _ => new IndependenceCopula(),
        };

    /// <summary>The h-function P(U ≤ u | V = v).</summary>
    public abstract double H(double u, double v);

    /// <summary>The u at which <see cref="H"/> is w.</summary>
    public abstract double InverseH(double w, double v);

    /// <summary>The log density of each vector of rows. The jets hold this copula's own parameters.</summary>
    public abstract Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] p);

    /// <summary>Where there is no closed form, the integral of an h-function along the smaller argument.</summary>
    public virtual double Cdf(double u, double v) =>
        u < v
            ? Swapped().Cdf(v, u)
            : v * Quadrature.OverUnit(share => H(u, Math.Max(share * v, PairCopula.Edge)), 0.04, 25);

    /// <summary>Kendall's tau.</summary>
    public virtual double Tau()
    {
        var swapped = Swapped();
        return 1 - (4 * Quadrature.OverSquare((u, v) => H(u, v) * swapped.H(v, u)));
    }

    /// <summary>The coefficients of tail dependence.</summary>
    public virtual (double Lower, double Upper) Tails() => (0, 0);

    /// <summary>The copula of (V, U): itself, if it is exchangeable.</summary>
    public virtual Copula Swapped() => this;

    /// <summary>The parameters of <see cref="Swapped"/>, given its own.</summary>
    public virtual double[] SwappedParameters(double[] parameters) => parameters;
}
