namespace Plimsoll.Hosting;

/// <summary>
/// Long fits and large fleets leave old garbage, of which the runtime lets hundreds of megabytes gather.
/// </summary>
internal sealed class HeapTrimmer
{
    private const long LeastGrowthBytes = 48 << 20;

    private readonly Lock gate = new();
    private long bytesAfterCollection = LeastGrowthBytes;

    private static long HeapBytes => GC.GetGCMemoryInfo().HeapSizeBytes;

    /// <summary>Collects, if the heap has grown by more than a little since the last collection.</summary>
    public void Trim()
    {
        lock (gate)
        {
            // A large heap takes longer to collect, so it may grow by a third.
            var allowedGrowth = Math.Max(LeastGrowthBytes, bytesAfterCollection / 3);
            if (HeapBytes > bytesAfterCollection + allowedGrowth)
            {
                GC.Collect();
                bytesAfterCollection = HeapBytes;
            }
        }
    }
}
