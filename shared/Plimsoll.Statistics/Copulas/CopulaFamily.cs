namespace Plimsoll.Statistics.Copulas;

// A new member goes at the end, and needs a descriptor in CopulaFamilies.
/// <summary>The pair-copula families, each with the order of its parameters. Stored models hold these names.</summary>
public enum CopulaFamily
{
    /// <summary>No dependence, and no parameters.</summary>
    Independence,

    /// <summary>No tail dependence. Parameter: rho.</summary>
    Gaussian,

    /// <summary>Equal dependence in both tails. Parameters: rho, and the degrees of freedom.</summary>
    Student,

    /// <summary>Lower-tail dependence. Parameter: theta.</summary>
    Clayton,

    /// <summary>Upper-tail dependence. Parameter: theta.</summary>
    Gumbel,

    /// <summary>No tail dependence. Parameter: theta.</summary>
    Frank,

    /// <summary>Upper-tail dependence. Parameter: theta.</summary>
    Joe,

    /// <summary>Dependence in both tails. Parameters: theta, delta.</summary>
    Bb1,

    /// <summary>Dependence in both tails. Parameters: theta, delta.</summary>
    Bb7,

    /// <summary>Asymmetric upper-tail dependence. Parameters: psi1, psi2, theta.</summary>
    Tawn,

    /// <summary>Khoudraji's product. Parameters: Clayton's theta, Gumbel's theta, and the exponents a and b.</summary>
    ClaytonGumbel,

    /// <summary>Khoudraji's product. Parameters: Clayton's theta, Frank's theta, and the exponents a and b.</summary>
    ClaytonFrank,

    /// <summary>Khoudraji's product. Parameters: Gumbel's theta, Frank's theta, and the exponents a and b.</summary>
    GumbelFrank,

    /// <summary>Any shape. Parameters: a square grid of densities.</summary>
    Nonparametric,
}
