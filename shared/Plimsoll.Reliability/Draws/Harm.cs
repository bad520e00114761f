namespace Plimsoll.Reliability.Draws;

/// <summary>Which way a part of a formula must move to bring failure nearer.</summary>
/// <param name="IsFall">Whether a fall harms, and not a rise.</param>
/// <param name="Proviso">
/// 0 if that always holds. Otherwise it may turn round with the weather or the variables, and it does so together for
/// all parts with this number.
/// </param>
internal readonly record struct Harm(bool IsFall, int Proviso = 0)
{
    /// <summary>Of a load.</summary>
    public static Harm Rise { get; } = new(IsFall: false);

    /// <summary>Of a margin.</summary>
    public static Harm Fall { get; } = new(IsFall: true);

    public bool IsCertain => Proviso == 0;

    public Harm Reversed() => this with { IsFall = !IsFall };
}
