namespace Plimsoll.Statistics.Copulas;

/// <summary>A parameter of a family, and its range with both ends included.</summary>
/// <param name="Name">The usual symbol, as users see it.</param>
/// <param name="Least">The least value allowed.</param>
/// <param name="Most">The largest value allowed.</param>
internal sealed record CopulaParameter(string Name, double Least, double Most)
{
    /// <summary>A correlation. At ±1 there would be no density.</summary>
    public static CopulaParameter Rho { get; } = new("rho", -1 + 1e-12, 1 - 1e-12);

    /// <summary>False for NaN.</summary>
    public bool Allows(double value) => value >= Least && value <= Most;
}
