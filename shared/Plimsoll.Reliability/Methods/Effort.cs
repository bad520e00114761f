namespace Plimsoll.Reliability.Methods;

/// <summary>How hard a sampler tries.</summary>
/// <param name="HalfWidth">The relative half-width of the 95% interval at which it stops.</param>
/// <param name="MostLines">The lines for each design point after which it stops anyway.</param>
/// <param name="ScanNodes">The nodes along each line, where lines cross the limit state more than once.</param>
internal sealed record Effort(double HalfWidth, int MostLines, int ScanNodes)
{
    /// <summary>For a figure whose only error is the sampler's.</summary>
    public static Effort Fine { get; } = new(0.025, 4096, 96);

    /// <summary>For a figure that rests on a fitted model, whose error is far larger.</summary>
    public static Effort Fair { get; } = new(0.1, 256, 24);

    /// <summary>For the end of an interval.</summary>
    public static Effort Rough { get; } = new(0.5, 32, 12);

    /// <summary>The target for a result of this size: nobody decides by the second digit of one in ten billion.</summary>
    public double HalfWidthAt(double probability) => probability < 1e-10 ? Math.Max(HalfWidth, 0.5) : HalfWidth;
}
