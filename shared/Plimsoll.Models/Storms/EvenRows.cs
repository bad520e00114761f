using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Models.Storms;

/// <summary>Samples a record evenly, and without a seed.</summary>
internal static class EvenRows
{
    /// <summary>Some rows of a record, in no order. A short record gives each row several times.</summary>
    /// <param name="count">How many to take.</param>
    /// <param name="length">How many rows the record has.</param>
    public static IEnumerable<int> Sample(int count, int length) =>
        Enumerable.Range(0, count).Select(i => (int)(GoldenSequence.At(i) * length));
}
