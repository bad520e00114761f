namespace Plimsoll.Statistics.Distributions;

/// <summary>
/// A distribution whose formula needs the normal tail, which is slow. Batches read a table instead, whose error
/// is that of moving the score by less than 1e-4.
/// </summary>
internal abstract class TabulatedDistribution : Distribution
{
    private const double Reach = 9;
    private const int Nodes = (2 * 9 * 128) + 1;

    private QuantileTable? table;

    public sealed override void At(ReadOnlySpan<double> z, Span<double> values) =>
        (table ??= QuantileTable.Of(At, Reach, Nodes)).At(z, values, this);
}
