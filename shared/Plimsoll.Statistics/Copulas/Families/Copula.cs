using System.Runtime.CompilerServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>
/// The formulas of an unrotated copula (Joe 2014). Arguments lie strictly between 0 and 1. Each family also declares a
/// <see cref="FamilyDescriptor"/>.
/// </summary>
internal abstract class Copula
{
    /// <summary>For the inner loops of a fit, which is over before the tiered compiler would get to them.</summary>
    protected const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>The h-function P(U ≤ u | V = v).</summary>
    public abstract double H(double u, double v);

    /// <summary>The u at which <see cref="H"/> is w.</summary>
    public abstract double InverseH(double w, double v);

    /// <summary>
    /// The log density, as a function of the index of a vector of rows. What the rows share is computed beforehand.
    /// </summary>
    /// <param name="u">The first variable.</param>
    /// <param name="v">The second variable.</param>
    /// <param name="parameters">This copula's own parameters, as jets that carry the derivatives.</param>
    public abstract Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters);

    /// <summary>Where there is no closed form, the integral of an h-function along the smaller argument.</summary>
    public virtual double Cdf(double u, double v)
    {
        if (u < v)
        {
            return Swapped().Cdf(v, u);
        }

        return v * Quadrature.OverUnit(share => H(u, Math.Max(share * v, PairCopula.Edge)), stride: 0.04, reach: 25);
    }

    /// <summary>Kendall's tau.</summary>
    public virtual double Tau()
    {
        var swapped = Swapped();
        return 1 - (4 * Quadrature.OverSquare((u, v) => H(u, v) * swapped.H(v, u)));
    }

    /// <summary>The coefficients of tail dependence.</summary>
    public virtual (double Lower, double Upper) Tails() => (0, 0);

    /// <summary>The coefficients after a rotation of 90 or 270, which come from the other two corners.</summary>
    public virtual (double Lower, double Upper) TailsAfterQuarterTurn() => (0, 0);

    /// <summary>The copula of (V, U). An exchangeable copula returns itself.</summary>
    public virtual Copula Swapped() => this;

    /// <summary>The parameters of <see cref="Swapped"/>, given this copula's.</summary>
    public virtual double[] SwappedParameters(double[] parameters) => parameters;
}
