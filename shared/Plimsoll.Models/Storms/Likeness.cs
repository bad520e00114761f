namespace Plimsoll.Models.Storms;

/// <summary>
/// How closely a storm to come repeats an observed episode. The record cannot say which is right, so every possible
/// climate mixes them in shares of its own, and the interval spans them. None changes how often a peak is passed.
/// </summary>
/// <param name="Size">The standard deviation of its peak's normal score about the episode's.</param>
/// <param name="Highest">Storms beyond the record take their shape from this many of the highest episodes.</param>
/// <param name="Balance">The part of the other peaks, given the leading one, that is drawn anew.</param>
/// <param name="Turn">The standard deviation of the angle by which it is turned, in degrees.</param>
/// <param name="Period">That of the logarithm of the factor on its periods.</param>
/// <param name="Breadth">That of the logarithm of the power which makes its peak sharper or broader.</param>
internal sealed record Likeness(double Size, int Highest, double Balance, double Turn, double Period, double Breadth)
{
    public static Likeness Close { get; } =
        new(Size: 0.15, Highest: 5, Balance: 0.3, Turn: 2, Period: 0.008, Breadth: 0.03);

    public static Likeness Fair { get; } =
        new(Size: 0.35, Highest: 14, Balance: 0.6, Turn: 6, Period: 0.025, Breadth: 0.1);

    public static Likeness Loose { get; } =
        new(Size: 0.7, Highest: 35, Balance: 0.85, Turn: 14, Period: 0.06, Breadth: 0.25);

    /// <summary>
    /// A kind of storm that the record has not seen: from any side, at any time of year, with other periods. It keeps
    /// an empty sector from being called safe.
    /// </summary>
    public static Likeness Unseen { get; } = Fair with { Turn = 360, Period = 0.2 };

    /// <summary>The episode itself.</summary>
    public static Likeness Observed { get; } = new(0, 0, 0, 0, 0, 0);

    /// <summary>Those of which storms are drawn, with <see cref="Unseen"/> last.</summary>
    public static Likeness[] Drawn { get; } = [Close, Fair, Loose, Unseen];
}
