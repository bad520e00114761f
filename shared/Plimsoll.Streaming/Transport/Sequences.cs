namespace Plimsoll.Streaming.Transport;

/// <summary>
/// The parts of a batch's sequence number. Its upper half is the stream's generation, which rises with each rebuild,
/// and its lower half counts from 1. So every batch of a rebuild comes after every batch before it.
/// </summary>
internal static class Sequences
{
    private const int BitsOfCount = 32;

    public static long GenerationOf(long sequence) => sequence >> BitsOfCount;

    /// <summary>The number just before the first batch of a generation.</summary>
    public static long StartOf(long generation) => generation << BitsOfCount;

    /// <summary>The batch's place in its generation, which is how a person is told of it.</summary>
    public static long CountOf(long sequence) => sequence - StartOf(GenerationOf(sequence));
}
