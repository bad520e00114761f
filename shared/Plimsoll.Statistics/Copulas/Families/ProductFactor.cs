namespace Plimsoll.Statistics.Copulas.Families;

/// <summary>The copulas that can be a factor of a <see cref="ProductCopula"/>.</summary>
internal enum ProductFactor
{
    Independence,
    Clayton,
    Gumbel,
    Frank,
}
