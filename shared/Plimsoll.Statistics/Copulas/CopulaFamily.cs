namespace Plimsoll.Statistics.Copulas;

/// <summary>The pair-copula families, each with the order of its parameters. Stored models hold these names.</summary>
public enum CopulaFamily
{
    /// <summary>None.</summary>
    Independence,

    /// <summary>rho.</summary>
    Gaussian,

    /// <summary>rho, and the degrees of freedom.</summary>
    Student,

    /// <summary>theta.</summary>
    Clayton,

    /// <summary>theta.</summary>
    Gumbel,

    /// <summary>theta.</summary>
    Frank,

    /// <summary>theta.</summary>
    Joe,

    /// <summary>theta, delta.</summary>
    Bb1,

    /// <summary>theta, delta.</summary>
    Bb7,

    /// <summary>psi1, psi2, theta.</summary>
    Tawn,

    /// <summary>Khoudraji's product: the two thetas, and the exponents a and b.</summary>
    ClaytonGumbel,

    /// <summary>The same.</summary>
    ClaytonFrank,

    /// <summary>The same.</summary>
    GumbelFrank,

    /// <summary>A square grid of densities.</summary>
    Nonparametric,
}

/// <summary>A parameter of a family, and its range with both ends included.</summary>
/// <param name="Name">Its usual symbol.</param>
/// <param name="Least">Its least value.</param>
/// <param name="Most">Its largest value.</param>
internal sealed record CopulaParameter(string Name, double Least, double Most);

/// <summary>The names and parameters that users see. The ranges are vinecopulib's, for the families that it has.</summary>
internal static class CopulaFamilies
{
    private static readonly CopulaParameter Rho = new("rho", -1 + 1e-12, 1 - 1e-12);
    private static readonly CopulaParameter[] Exponents = [new("a", 0, 1), new("b", 0, 1)];

    private static readonly CopulaParameter[][] Ranges =
    [
        [],
        [Rho],
        [Rho, new("dof", 2, 200)],
        [new("theta", 1e-10, 28)],
        [new("theta", 1, 50)],
        [new("theta", -35, 35)],
        [new("theta", 1, 30)],
        [new("theta", 0, 7), new("delta", 1, 7)],
        [new("theta", 1, 6), new("delta", 0.01, 25)],
        [new("psi1", 0, 1), new("psi2", 0, 1), new("theta", 1, 60)],
        [new("clayton", 1e-10, 60), new("gumbel", 1, 20), .. Exponents],
        [new("clayton", 1e-10, 60), new("frank", -40, 40), .. Exponents],
        [new("gumbel", 1, 20), new("frank", -40, 40), .. Exponents],
        [],
    ];

    public static CopulaFamily[] All { get; } = Enum.GetValues<CopulaFamily>();

    public static string[] Names { get; } =
    [
        "independence",
        "gaussian",
        "student",
        "clayton",
        "gumbel",
        "frank",
        "joe",
        "bb1",
        "bb7",
        "tawn",
        "clayton_gumbel",
        "clayton_frank",
        "gumbel_frank",
        "nonparametric",
    ];

    public static string Name(this CopulaFamily family) => Names[(int)family];

    /// <summary>Empty for the nonparametric family, which has a grid of densities instead.</summary>
    public static CopulaParameter[] Parameters(this CopulaFamily family) => Ranges[(int)family];

    public static bool IsProduct(this CopulaFamily family) =>
        family is CopulaFamily.ClaytonGumbel or CopulaFamily.ClaytonFrank or CopulaFamily.GumbelFrank;

    /// <summary>What is wrong with these parameters; null if nothing is.</summary>
    public static string? FaultIn(this CopulaFamily family, double[] values)
    {
        if (family == CopulaFamily.Nonparametric)
        {
            return
                Math.Sqrt(values.Length) is >= 3 and <= 200 and var side
                && double.IsInteger(side)
                && Array.TrueForAll(values, value => value is >= 0 and <= 1e12)
                ? null
                : "a nonparametric copula needs a square grid of densities, with 3 to 200 on a side and none negative";
        }

        var ranges = family.Parameters();
        return values.Length != ranges.Length
                ? $"{family.Name()} takes {ranges.Length} parameters ({string.Join(", ", ranges.Select(range => range.Name))}), not {values.Length}"
            : Enumerable
                .Range(0, values.Length)
                .FirstOrDefault(i => !(values[i] >= ranges[i].Least && values[i] <= ranges[i].Most), -1)
                is >= 0
                    and var bad
                ? $"{ranges[bad].Name} of {family.Name()} is {values[bad]}, but must lie between {Math.Round(ranges[bad].Least, 6)} and {Math.Round(ranges[bad].Most, 6)}"
            : null;
    }
}
