namespace Plimsoll.Offshore.Spectra;

/// <summary>The midpoint rule on which assumed spectra are integrated. It is finest where vessels resonate.</summary>
internal static class FrequencyGrid
{
    // In rad/s.
    private const double Lowest = 0.03;
    private const double FineFrom = 0.15;
    private const double FineTo = 2.5;
    private const double Highest = 150;

    // The width of a cell, as a share of its frequency.
    private const double FineWidth = 0.005;
    private const double CoarseWidth = 0.02;

    public static (double Frequency, double Width)[] Cells { get; } = [.. Divide()];

    private static IEnumerable<(double Frequency, double Width)> Divide()
    {
        var edge = Lowest;
        while (edge < Highest)
        {
            var width = edge * (edge is > FineFrom and < FineTo ? FineWidth : CoarseWidth);
            yield return (edge + (width / 2), width);
            edge += width;
        }
    }
}
