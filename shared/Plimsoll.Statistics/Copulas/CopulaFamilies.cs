using Plimsoll.Statistics.Copulas.Families;

namespace Plimsoll.Statistics.Copulas;

/// <summary>
/// The list of copula families. To add one, give it a member of <see cref="CopulaFamily"/>, a file in Families with its
/// formulas and its descriptor, and a line in <see cref="Descriptors"/>.
/// </summary>
internal static class CopulaFamilies
{
    /// <summary>In the order in which a fit tries them. That order breaks ties, so results depend on it.</summary>
    public static FamilyDescriptor[] Descriptors { get; } =
    [
        IndependenceCopula.Descriptor,
        GaussianCopula.Descriptor,
        StudentCopula.Descriptor,
        FrankCopula.Descriptor,
        GumbelCopula.Descriptor,
        ClaytonCopula.Descriptor,
        JoeCopula.Descriptor,
        Bb1Copula.Descriptor,
        Bb7Copula.Descriptor,
        TawnCopula.Descriptor,
        ProductFamilies.ClaytonGumbel,
        ProductFamilies.GumbelFrank,
        ProductFamilies.ClaytonFrank,
        GridCopula.Descriptor,
    ];

    /// <summary>In the order of the enum, which is the order in which messages list them.</summary>
    public static CopulaFamily[] All { get; } = Enum.GetValues<CopulaFamily>();

    /// <summary>The families that a fit tries by default, independence included.</summary>
    public static CopulaFamily[] Parametric { get; } = Array.FindAll(All, family => family.Descriptor().IsParametric);

    public static string[] Names { get; } = Array.ConvertAll(All, Name);

    /// <summary>The names of the families that have a list of parameters, which a site file can state.</summary>
    public static string[] NamesWithParameters { get; } =
        Array.ConvertAll(Array.FindAll(All, family => family.Parameters().Length > 0), Name);

    /// <summary>The family with exactly this name; null if there is none.</summary>
    public static CopulaFamily? Named(string name) =>
        Array.Find(Descriptors, descriptor => descriptor.Name == name)?.Family;

    /// <exception cref="ArgumentOutOfRangeException">The value is no family that has a descriptor.</exception>
    public static FamilyDescriptor Descriptor(this CopulaFamily family)
    {
        foreach (var descriptor in Descriptors)
        {
            if (descriptor.Family == family)
            {
                return descriptor;
            }
        }

        throw new ArgumentOutOfRangeException(nameof(family));
    }

    public static string Name(this CopulaFamily family) => family.Descriptor().Name;

    /// <summary>Empty for the nonparametric family, which has a grid of densities instead.</summary>
    public static CopulaParameter[] Parameters(this CopulaFamily family) => family.Descriptor().Parameters;

    /// <summary>Whether the family is one of the four-parameter products, which are costly to fit.</summary>
    public static bool IsProduct(this CopulaFamily family) => family.Descriptor().StartFromTawn is not null;

    /// <summary>What is wrong with these parameter values; null if nothing is.</summary>
    public static string? FaultIn(this CopulaFamily family, double[] values) => family.Descriptor().FaultIn(values);
}
