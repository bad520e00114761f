using Plimsoll.Statistics.Copulas.Families;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas;

/// <summary>
/// A pair copula of (U, V) in any family and rotation. Rotation 90 has the density c(v, 1 - u), 180 has
/// c(1 - u, 1 - v), and 270 has c(1 - v, u). The arguments of its functions lie from 0 to 1, and are held 1e-15 from
/// either end; any other, or NaN, throws an <see cref="ArgumentOutOfRangeException"/>. Threads may share an instance.
/// </summary>
public sealed partial class PairCopula
{
    /// <summary>Probabilities are kept this far from 0 and 1, where a double can no longer tell 1 - p from 1.</summary>
    internal const double Edge = 1e-15;

    private readonly Copula unrotated;

    // The unrotated copula as a function of (u, v) and of (v, u), once those are reflected.
    private readonly Copula forward;
    private readonly Copula backward;
    private readonly bool reflectsU;
    private readonly bool reflectsV;

    // NaN until it is computed. A double? would not do: another thread could see its flag without its value.
    private double cachedTau = double.NaN;

    /// <summary>
    /// Throws an <see cref="ArgumentOutOfRangeException"/> that gives the allowed range, if a parameter is outside it.
    /// </summary>
    /// <param name="family">The family, which decides what the parameters mean.</param>
    /// <param name="parameters">In the order that its family names them.</param>
    /// <param name="rotation">0, 90, 180 or 270.</param>
    public PairCopula(CopulaFamily family, double[] parameters, int rotation = 0)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        var descriptor = family.Descriptor();
        Family = family;
        Parameters = [.. parameters];
        Rotation = rotation;
        if (!IsRotation(rotation))
        {
            throw new ArgumentOutOfRangeException(
                nameof(rotation),
                rotation,
                "The rotation must be 0, 90, 180 or 270."
            );
        }

        if (descriptor.FaultIn(Parameters) is { } fault)
        {
            throw new ArgumentOutOfRangeException(nameof(parameters), fault);
        }

        reflectsU = rotation is 90 or 180;
        reflectsV = rotation is 180 or 270;
        unrotated = descriptor.Create(Parameters);
        var swapped = unrotated.Swapped();
        forward = IsQuarterTurned ? swapped : unrotated;
        backward = IsQuarterTurned ? unrotated : swapped;
    }

    /// <summary>The family, which gives the parameters their meaning.</summary>
    public CopulaFamily Family { get; }

    /// <summary>0, 90, 180 or 270.</summary>
    public int Rotation { get; }

    internal static PairCopula Independence { get; } = new(CopulaFamily.Independence, []);

    internal double[] Parameters { get; }

    /// <summary>A rotation of 90 or 270 exchanges the arguments, and reverses the sign of the dependence.</summary>
    private bool IsQuarterTurned => reflectsU != reflectsV;

    /// <summary>One parameter, counted from 0 in the order that the family names them.</summary>
    public double Parameter(int index) =>
        Parameters[
            Ensure.That(index >= 0 && index < Parameters.Length, index, $"0 or more, and below {Parameters.Length}")
        ];

    /// <summary>A copy of all the parameters, as the constructor takes them.</summary>
    public double[] GetParameters() => [.. Parameters];

    /// <summary>Kendall's tau.</summary>
    public double KendallTau()
    {
        // Volatile access is atomic on 32-bit processors too. Threads that race compute the same value.
        var tau = Volatile.Read(ref cachedTau);
        if (double.IsNaN(tau))
        {
            tau = IsQuarterTurned ? -unrotated.Tau() : unrotated.Tau();
            Volatile.Write(ref cachedTau, tau);
        }

        return tau;
    }

    /// <summary>Spearman's rho.</summary>
    public double SpearmanRho() => 3 - (12 * Quadrature.OverSquare((u, v) => u * HOfV(v, u)));

    /// <summary>The limits of P(V ≤ t | U ≤ t) as t falls to 0, and of P(V > t | U > t) as it rises to 1.</summary>
    public (double Lower, double Upper) TailDependence()
    {
        if (IsQuarterTurned)
        {
            return unrotated.TailsAfterQuarterTurn();
        }

        var (lower, upper) = unrotated.Tails();
        return Rotation == 0 ? (lower, upper) : (upper, lower);
    }

    /// <summary>P(U ≤ u, V ≤ v).</summary>
    public double Cdf(double u, double v)
    {
        u = Ensure.Probability(u);
        v = Ensure.Probability(v);
        var corner = forward.Cdf(Reflect(u, reflectsU), Reflect(v, reflectsV));
        var probability = Rotation switch
        {
            90 => v - corner,
            180 => u + v - 1 + corner,
            270 => u - corner,
            _ => corner,
        };

        // Rounding must not carry it outside the Fréchet-Hoeffding bounds.
        var upperBound = Math.Min(u, v);
        var lowerBound = Math.Max(0, Math.Min(u + v - 1, upperBound));
        return Math.Clamp(probability, lowerBound, upperBound);
    }

    /// <summary>The density, taken no nearer than 1e-10 to an edge.</summary>
    public double Density(double u, double v) =>
        Math.Exp(LogLikelihood(new CopulaColumn([Ensure.Probability(u)]), new CopulaColumn([Ensure.Probability(v)])));

    /// <summary>P(U ≤ u | V = v).</summary>
    public double UGivenV(double u, double v) => HOfU(Ensure.Probability(u), Ensure.Probability(v));

    /// <summary>P(V ≤ v | U = u).</summary>
    public double VGivenU(double v, double u) => HOfV(Ensure.Probability(v), Ensure.Probability(u));

    /// <summary>The u at which <see cref="UGivenV"/> is w.</summary>
    public double InverseUGivenV(double w, double v) => InverseHOfU(Ensure.Probability(w), Ensure.Probability(v));

    /// <summary>The v at which <see cref="VGivenU"/> is w.</summary>
    public double InverseVGivenU(double w, double u) => InverseHOfV(Ensure.Probability(w), Ensure.Probability(u));

    /// <summary>The family and rotation in words.</summary>
    public override string ToString() => Rotation == 0 ? Family.Name() : $"{Family.Name()} rotated {Rotation}°";

    internal static bool IsRotation(int degrees) => degrees is 0 or 90 or 180 or 270;

    /// <summary><see cref="UGivenV"/> with no check of its arguments.</summary>
    internal double HOfU(double u, double v) =>
        Reflect(forward.H(Reflect(u, reflectsU), Reflect(v, reflectsV)), reflectsU);

    /// <summary><see cref="VGivenU"/> with no check of its arguments.</summary>
    internal double HOfV(double v, double u) =>
        Reflect(backward.H(Reflect(v, reflectsV), Reflect(u, reflectsU)), reflectsV);

    /// <summary><see cref="InverseUGivenV"/> with no check of its arguments.</summary>
    internal double InverseHOfU(double w, double v) =>
        Reflect(forward.InverseH(Reflect(w, reflectsU), Reflect(v, reflectsV)), reflectsU);

    /// <summary><see cref="InverseVGivenU"/> with no check of its arguments.</summary>
    internal double InverseHOfV(double w, double u) =>
        Reflect(backward.InverseH(Reflect(w, reflectsV), Reflect(u, reflectsU)), reflectsV);

    /// <summary>The largest of |C(u, v) - C(v, u)|, from 0 to 1/3, on a grid of hundredths.</summary>
    internal double Asymmetry()
    {
        const int GridSide = 100;

        var isExchangeable = ReferenceEquals(forward, backward) && !IsQuarterTurned;
        if (isExchangeable)
        {
            return 0;
        }

        var gaps =
            from i in Enumerable.Range(2, GridSide - 2)
            from j in Enumerable.Range(1, i - 1)
            let u = (double)i / GridSide
            let v = (double)j / GridSide
            select Math.Abs(Cdf(u, v) - Cdf(v, u));
        return gaps.Max();
    }

    /// <summary>The copula of (V, U).</summary>
    internal PairCopula Flipped()
    {
        if (Family == CopulaFamily.Independence)
        {
            return this;
        }

        return new PairCopula(Family, unrotated.SwappedParameters(Parameters), (360 - Rotation) % 360);
    }

    internal double LogLikelihood(CopulaColumn u, CopulaColumn v) => Likelihood.Sum(LogDensity(u, v), u.Mask).Value;

    /// <summary>The log density of each vector of rows, with no derivatives.</summary>
    internal Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v) =>
        LogDensity(u, v, Array.ConvertAll(Parameters, value => (Jet)value));

    /// <summary>The log density of each vector of rows, with the parameters given as jets.</summary>
    internal Func<int, Jet> LogDensity(CopulaColumn u, CopulaColumn v, Jet[] parameters)
    {
        var first = reflectsU ? u.Reflected : u;
        var second = reflectsV ? v.Reflected : v;
        return IsQuarterTurned
            ? unrotated.LogDensity(second, first, parameters)
            : unrotated.LogDensity(first, second, parameters);
    }

    private static double Reflect(double p, bool reflect) => Math.Clamp(reflect ? 1 - p : p, Edge, 1 - Edge);
}
