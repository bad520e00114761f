namespace Plimsoll.Statistics.Distributions;

/// <summary>
/// A distribution whose formula needs the normal tail, which is slow. Batches read a table instead, whose error
/// is that of moving the score by less than 1e-4.
/// </summary>
internal abstract class TabulatedDistribution : Distribution
{
    // Scores beyond this are rare enough to take the formula.
    private const int Reach = 9;
    private const int NodesPerUnit = 128;
    private const int Nodes = (2 * Reach * NodesPerUnit) + 1;

    private QuantileTable? table;

    public sealed override void At(ReadOnlySpan<double> z, Span<double> values)
    {
        table ??= QuantileTable.Tabulate(At, Reach, Nodes);
        table.At(z, values, beyond: this);
    }
}
