namespace Plimsoll.Statistics.Copulas;

/// <summary>The pair-copula families. Stored models hold these names.</summary>
internal enum CopulaFamily
{
    Independence,
    Gaussian,
    Student,
    Clayton,
    Gumbel,
    Frank,
}
