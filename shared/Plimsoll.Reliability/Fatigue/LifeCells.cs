namespace Plimsoll.Reliability.Fatigue;

/// <summary>Cells of the further load that a crack can bear, from none to any.</summary>
internal sealed class LifeCells
{
    // In years of load. Beyond the last fine cell only the total matters.
    private const double Shortest = 0.01;
    private const double LastFine = 250;
    private const double Longest = 1e8;

    /// <param name="yearlyLoad">About the load of a year.</param>
    /// <param name="spacing">The width of a cell, in the logarithm of the load.</param>
    /// <param name="farSpacing">That of the cells beyond any service life.</param>
    public LifeCells(double yearlyLoad, double spacing, double farSpacing)
    {
        List<double> edges = [0];
        for (var years = Shortest; years < Longest; years *= Math.Exp(years < LastFine ? spacing : farSpacing))
        {
            edges.Add(years * yearlyLoad);
        }

        Starts = [.. edges];
        Middles = [.. edges.Zip([.. edges.Skip(1), 2 * edges[^1]], (start, end) => (start + end) / 2)];
    }

    /// <summary>The last cell has no end.</summary>
    public double[] Starts { get; }

    public double[] Middles { get; }

    public int Count => Starts.Length;
}
