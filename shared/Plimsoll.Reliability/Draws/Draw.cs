namespace Plimsoll.Reliability.Draws;

/// <summary>One place where a formula asks for the largest value of a step.</summary>
/// <param name="Formula">The formula's number.</param>
/// <param name="Position">The instruction that reads the normal score.</param>
/// <param name="Quantity">The shape of the call: its function and its arguments.</param>
internal readonly record struct PeakCall(int Formula, int Position, int Quantity);

/// <summary>Calls that take one normal score.</summary>
/// <param name="Shape">That of their quantity, or of the part in which several quantities meet.</param>
/// <param name="Harm">How the score harms; null if it does so in several ways.</param>
/// <param name="Calls">The calls.</param>
internal sealed record Draw(int Shape, Harm? Harm, PeakCall[] Calls)
{
    public bool IsMix => Array.Exists(Calls, call => call.Quantity != Shape);

    public static Draw Unite(int shape, IReadOnlyList<Draw> draws)
    {
        var harm = draws.All(draw => draw.Harm == draws[0].Harm) ? draws[0].Harm : null;
        return new Draw(shape, harm, [.. draws.SelectMany(draw => draw.Calls).Distinct()]);
    }

    public bool Opposes(Draw other) => Harm is { } harm && other.Harm == harm.Reversed();
}
