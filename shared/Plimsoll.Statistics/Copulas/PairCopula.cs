using Plimsoll.Statistics.Copulas.Families;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas;

/// <summary>
/// A pair copula of (U, V) in any family and rotation. Rotation 90 has the density c(v, 1 - u), 180 has c(1 - u, 1 - v),
/// and 270 has c(1 - v, u). The arguments of its functions lie from 0 to 1, and are held 1e-15 from either end.
/// </summary>
public sealed class PairCopula
{
    /// <summary>Probabilities are kept this far from 0 and 1, where a double can no longer tell 1 - p from 1.</summary>
    internal const double Edge = 1e-15;

    private readonly Copula core;

    // The core as a function of (u, v) and of (v, u), once those are reflected.
    private readonly Copula forward;
    private readonly Copula backward;
    private readonly bool reflectU;
    private readonly bool reflectV;
    private double? tau;

    /// <summary>Throws an <see cref="ArgumentOutOfRangeException"/> that gives the allowed range, if a parameter is outside it.</summary>
    /// <param name="family">The family.</param>
    /// <param name="parameters">In the order that its family names them.</param>
    /// <param name="rotation">0, 90, 180 or 270.</param>
    public PairCopula(CopulaFamily family, double[] parameters, int rotation = 0)
    {
        Family = Enum.IsDefined(family) ? family : throw new ArgumentOutOfRangeException(nameof(family));
        Parameters = [.. parameters];
        Rotation = rotation;
        (reflectU, reflectV) = rotation is 0 or 90 or 180 or 270
            ? (rotation is 90 or 180, rotation is 180 or 270)
            : throw new ArgumentOutOfRangeException(
                nameof(rotation),
                rotation,
                "The rotation must be 0, 90, 180 or 270."
            );
        core = family.FaultIn(parameters) is { } fault
            ? throw new ArgumentOutOfRangeException(nameof(parameters), fault)
            : Copula.Of(family, Parameters);
        (forward, backward) = reflectU == reflectV ? (core, core.Swapped()) : (core.Swapped(), core);
    }

    internal static PairCopula Independence { get; } = new(CopulaFamily.Independence, []);

    /// <summary>Its family.</summary>
    public CopulaFamily Family { get; }

    internal double[] Parameters { get; }

    /// <summary>0, 90, 180 or 270.</summary>
    public int Rotation { get; }

    /// <summary>One of its parameters, in the order that its family names them.</summary>
    public double Parameter(int index) => Parameters[index];

    /// <summary>Kendall's tau.</summary>
    public double KendallTau() => tau ??= reflectU == reflectV ? core.Tau() : -core.Tau();

    /// <summary>Spearman's rho.</summary>
    public double SpearmanRho() => 3 - (12 * Quadrature.OverSquare((u, v) => u * VGivenU(v, u)));

    /// <summary>The limits of P(V ≤ t | U ≤ t) as t falls to 0, and of P(V > t | U > t) as it rises to 1.</summary>
    public (double Lower, double Upper) TailDependence() =>
        Rotation switch
        {
            0 => core.Tails(),
            180 => (core.Tails().Upper, core.Tails().Lower),
            _ => Family == CopulaFamily.Student ? Copula.Of(Family, [-Parameters[0], Parameters[1]]).Tails() : (0, 0),
        };

    /// <summary>The largest of |C(u, v) - C(v, u)|, from 0 to 1/3, on a grid of hundredths.</summary>
    internal double Asymmetry() =>
        ReferenceEquals(forward, backward) && reflectU == reflectV
            ? 0
            : Enumerable
                .Range(2, 98)
                .Max(i =>
                    Enumerable.Range(1, i - 1).Max(j => Math.Abs(Cdf(i / 100.0, j / 100.0) - Cdf(j / 100.0, i / 100.0)))
                );

    /// <summary>P(U ≤ u, V ≤ v).</summary>
    public double Cdf(double u, double v)
    {
        var corner = forward.Cdf(Reflect(u, reflectU), Reflect(v, reflectV));
        return Math.Clamp(
            reflectU ? (reflectV ? u + v - 1 + corner : v - corner)
                : reflectV ? u - corner
                : corner,
            Math.Max(0, Math.Min(u + v - 1, Math.Min(u, v))),
            Math.Min(u, v)
        );
    }

    /// <summary>The density, taken no nearer than 1e-10 to an edge.</summary>
    public double Density(double u, double v) => Math.Exp(LogLikelihood(new CopulaColumn([u]), new CopulaColumn([v])));

    /// <summary>P(U ≤ u | V = v).</summary>
    public double UGivenV(double u, double v) =>
        Reflect(forward.H(Reflect(u, reflectU), Reflect(v, reflectV)), reflectU);

    /// <summary>P(V ≤ v | U = u).</summary>
    public double VGivenU(double v, double u) =>
        Reflect(backward.H(Reflect(v, reflectV), Reflect(u, reflectU)), reflectV);

    /// <summary>The u at which <see cref="UGivenV"/> is w.</summary>
    public double InverseUGivenV(double w, double v) =>
        Reflect(forward.InverseH(Reflect(w, reflectU), Reflect(v, reflectV)), reflectU);

    /// <summary>The v at which <see cref="VGivenU"/> is w.</summary>
    public double InverseVGivenU(double w, double u) =>
        Reflect(backward.InverseH(Reflect(w, reflectV), Reflect(u, reflectU)), reflectV);

    /// <summary>The copula of (V, U).</summary>
    internal PairCopula Flipped() =>
        Family == CopulaFamily.Independence
            ? this
            : new(Family, core.SwappedParameters(Parameters), (360 - Rotation) % 360);

    internal double LogLikelihood(CopulaColumn u, CopulaColumn v) =>
        Likelihood.Of(LogDensity(u, v, Array.ConvertAll(Parameters, value => (Jet)value)), u.Mask).Value;

    /// <summary>The log density of each vector of rows, with the parameters given as jets.</summary>
    internal Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters)
    {
        (u, v) = (reflectU ? u.Reflected : u, reflectV ? v.Reflected : v);
        return reflectU == reflectV ? core.LogDensity(u, v, parameters) : core.LogDensity(v, u, parameters);
    }

    /// <summary>Its family and rotation in words.</summary>
    public override string ToString() => Rotation == 0 ? Family.Name() : $"{Family.Name()} rotated {Rotation}°";

    private static double Reflect(double p, bool reflect) => Math.Clamp(reflect ? 1 - p : p, Edge, 1 - Edge);
}
