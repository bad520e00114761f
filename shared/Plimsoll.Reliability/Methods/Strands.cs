using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// Cuts sampling into a fixed number of strands with seeds of their own, so that the number of threads changes no
/// result.
/// </summary>
internal static class Strands
{
    public const int Count = 8;

    /// <param name="random">The source of the seeds.</param>
    /// <param name="threads">The most threads.</param>
    /// <param name="run">Runs one strand, given its index and its random stream.</param>
    public static T[] Run<T>(RandomStream random, int threads, Func<int, RandomStream, T> run)
    {
        var strands = Enumerable
            .Range(0, Count)
            .Select(index => (Index: index, Random: new RandomStream(random.Bits())));
        return Concurrently.Map([.. strands], threads, strand => run(strand.Index, strand.Random));
    }
}
