using PureHDF.VOL.Native;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>
/// Holds one large chunk at a time. PureHDF unpacks each through several new arrays of its size, and the garbage
/// collector would let hundreds of megabytes of those pile up.
/// </summary>
internal sealed class LargeChunkCache : IReadingChunkCache
{
    /// <summary>A chunk of so many bytes takes longer to unpack than a collection does.</summary>
    public const int SmallestChunk = 4 << 20;

    private ulong? heldIndex;
    private Memory<byte> held;

    public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
    {
        if (heldIndex != chunkIndex)
        {
            held = default;
            GC.Collect();
            held = chunkReader();
            heldIndex = chunkIndex;
        }

        return held;
    }
}
