namespace Plimsoll.Hosting;

/// <summary>Long fits leave old garbage, of which the runtime lets hundreds of megabytes gather in a replay.</summary>
internal sealed class HeapTrimmer
{
    private const long Slack = 48 << 20;

    private long live = Slack;

    /// <summary>Collects, if the heap has grown by more than a little since it last did.</summary>
    public void Trim()
    {
        if (GC.GetGCMemoryInfo().HeapSizeBytes > live + Math.Max(Slack, live / 3))
        {
            GC.Collect();
            live = GC.GetGCMemoryInfo().HeapSizeBytes;
        }
    }
}
