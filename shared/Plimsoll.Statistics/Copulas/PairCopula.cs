namespace Plimsoll.Statistics.Copulas;

/// <summary>
/// A pair copula of (U, V) in any family and rotation. Rotation 90 reflects the first argument, c(1 - u, v);
/// 270 reflects the second; 180 reflects both.
/// </summary>
internal sealed class PairCopula
{
    /// <summary>Probabilities are kept this far from 0 and 1, where a double can no longer tell 1 - p from 1.</summary>
    public const double Edge = 1e-15;

    private readonly IExchangeableCopula core;
    private readonly bool reflectU;
    private readonly bool reflectV;

    /// <param name="family">The family.</param>
    /// <param name="parameter">ρ in (-1, 1) for Gaussian and Student; θ in (0, 28] for Clayton, [1, 50] for Gumbel, and within ±35 but not 0 for Frank.</param>
    /// <param name="rotation">0, 90, 180 or 270.</param>
    /// <param name="dof">Student's degrees of freedom, from 2.</param>
    public PairCopula(CopulaFamily family, double parameter = 0, int rotation = 0, double dof = 0)
    {
        (Family, Parameter, Rotation, Dof) = (family, parameter, rotation, dof);
        (reflectU, reflectV) = rotation is 0 or 90 or 180 or 270
            ? (rotation is 90 or 180, rotation is 180 or 270)
            : throw new ArgumentOutOfRangeException(nameof(rotation), rotation, "The rotation must be 0, 90, 180 or 270.");
        core = (family, parameter) switch
        {
            (CopulaFamily.Independence, _) => new IndependenceCopula(),
            (CopulaFamily.Gaussian, > -1 and < 1) => new GaussianCopula(parameter),
            (CopulaFamily.Student, > -1 and < 1) when dof >= 2 => new StudentCopula(parameter, dof),
            (CopulaFamily.Clayton, > 0 and <= 28) => new ClaytonCopula(parameter),
            (CopulaFamily.Gumbel, >= 1 and <= 50) => new GumbelCopula(parameter),
            (CopulaFamily.Frank, >= -35 and <= 35 and not 0) => new FrankCopula(parameter),
            _ => throw new ArgumentOutOfRangeException(nameof(parameter), parameter, $"Outside the range of the {family} copula."),
        };
    }

    public static PairCopula Independence { get; } = new(CopulaFamily.Independence);

    public CopulaFamily Family { get; }

    public double Parameter { get; }

    public int Rotation { get; }

    public double Dof { get; }

    public double KendallTau() => reflectU == reflectV ? core.Tau : -core.Tau;

    /// <summary>P(U ≤ u | V = v).</summary>
    public double UGivenV(double u, double v) => Reflect(core.H(Reflect(u, reflectU), Reflect(v, reflectV)), reflectU);

    /// <summary>P(V ≤ v | U = u).</summary>
    public double VGivenU(double v, double u) => Reflect(core.H(Reflect(v, reflectV), Reflect(u, reflectU)), reflectV);

    /// <summary>The v at which <see cref="VGivenU"/> is w.</summary>
    public double InverseVGivenU(double w, double u) => Reflect(core.InverseH(Reflect(w, reflectV), Reflect(u, reflectU)), reflectV);

    public double LogLikelihood(CopulaColumn u, CopulaColumn v) => core.LogLikelihood(reflectU ? u.Reflected : u, reflectV ? v.Reflected : v);

    private static double Reflect(double p, bool reflect) => Math.Clamp(reflect ? 1 - p : p, Edge, 1 - Edge);
}
