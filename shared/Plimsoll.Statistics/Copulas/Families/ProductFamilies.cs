namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>
/// The families of <see cref="ProductCopula"/>. Each starts from a Tawn fit, which is the product of a Gumbel copula
/// and independence: one factor takes the Gumbel copula's place, and the other starts with a mild dependence.
/// </summary>
internal static class ProductFamilies
{
    private const double MildClaytonTheta = 1;
    private const double MildFrankTheta = 2;

    private static readonly CopulaParameter ClaytonTheta = new("clayton", 1e-10, 60);
    private static readonly CopulaParameter GumbelTheta = new("gumbel", 1, 20);
    private static readonly CopulaParameter FrankTheta = new("frank", -40, 40);
    private static readonly CopulaParameter A = new("a", 0, 1);
    private static readonly CopulaParameter B = new("b", 0, 1);

    public static FamilyDescriptor ClaytonGumbel { get; } =
        new()
        {
            Family = CopulaFamily.ClaytonGumbel,
            Name = "clayton_gumbel",
            VinecopulibName = null,
            Parameters = [ClaytonTheta, GumbelTheta, A, B],
            Create = values => Create(ProductFactor.Clayton, ProductFactor.Gumbel, values),
            IsFittedRotated = true,
            StartFromTawn = tawn => [MildClaytonTheta, tawn.Theta, 1 - tawn.Psi1, 1 - tawn.Psi2],
        };

    public static FamilyDescriptor ClaytonFrank { get; } =
        new()
        {
            Family = CopulaFamily.ClaytonFrank,
            Name = "clayton_frank",
            VinecopulibName = null,
            Parameters = [ClaytonTheta, FrankTheta, A, B],
            Create = values => Create(ProductFactor.Clayton, ProductFactor.Frank, values),
            IsFittedRotated = true,
            StartFromTawn = tawn =>
                [MildClaytonTheta, FrankCopula.RoughTheta(tawn.GumbelTau), 1 - tawn.Psi1, 1 - tawn.Psi2],
        };

    public static FamilyDescriptor GumbelFrank { get; } =
        new()
        {
            Family = CopulaFamily.GumbelFrank,
            Name = "gumbel_frank",
            VinecopulibName = null,
            Parameters = [GumbelTheta, FrankTheta, A, B],
            Create = values => Create(ProductFactor.Gumbel, ProductFactor.Frank, values),
            IsFittedRotated = true,
            StartFromTawn = tawn => [tawn.Theta, MildFrankTheta, tawn.Psi1, tawn.Psi2],
        };

    private static ProductCopula Create(ProductFactor first, ProductFactor second, double[] values) =>
        new(first, second, firstTheta: values[0], secondTheta: values[1], a: values[2], b: values[3]);
}
