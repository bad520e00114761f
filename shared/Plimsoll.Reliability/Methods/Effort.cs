namespace Plimsoll.Reliability.Methods;

/// <summary>How hard a sampler tries.</summary>
/// <param name="HalfWidth">The relative half-width of the 95% interval at which it stops.</param>
/// <param name="MostLines">The lines for each design point after which it stops anyway.</param>
/// <param name="ScanNodes">The nodes along each line, where lines cross the limit state more than once.</param>
internal sealed record Effort(double HalfWidth, int MostLines, int ScanNodes)
{
    // A result below this may have a wider interval than was asked for.
    private const double RemoteProbability = 1e-10;
    private const double RemoteHalfWidth = 0.5;

    /// <summary>For a figure whose only error is the sampler's.</summary>
    public static Effort Fine { get; } = new(HalfWidth: 0.025, MostLines: 4096, ScanNodes: 96);

    /// <summary>For a figure that rests on a fitted model, whose error is far larger.</summary>
    public static Effort Fair { get; } = new(HalfWidth: 0.1, MostLines: 256, ScanNodes: 24);

    /// <summary>For the end of an interval.</summary>
    public static Effort Rough { get; } = new(HalfWidth: 0.5, MostLines: 32, ScanNodes: 12);

    /// <summary>The half-width to aim at for a result of this size.</summary>
    public double HalfWidthAt(double probability) =>
        probability < RemoteProbability ? Math.Max(HalfWidth, RemoteHalfWidth) : HalfWidth;
}
