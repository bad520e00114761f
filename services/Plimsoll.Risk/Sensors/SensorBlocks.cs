using Plimsoll.Contracts;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk.Sensors;

/// <summary>A site's recent blocks of sensor data, by their ends. They are stored once for all its assets.</summary>
internal sealed class SensorBlocks(IState state)
{
    private const double MicrosecondsPerSecond = 1e6;

    private static readonly LogKey<SensorBlock> Key = new("sensors/blocks");

    /// <summary>
    /// The number under which a block is stored: its end in microseconds. It is rounded up, since a block that a pause
    /// has cut short ends just after its last sample.
    /// </summary>
    public static long NumberAt(double end) => (long)Math.Ceiling(end * MicrosecondsPerSecond);

    public void Add(SensorBlock block) => state.Put(Key, NumberAt(block.End), block);

    /// <summary>
    /// The blocks with numbers above <paramref name="after"/> and up to <paramref name="last"/>, in order.
    /// </summary>
    public IEnumerable<SensorBlock> Between(long after, long last) =>
        state.Between(Key, after + 1, last).Select(entry => entry.Value);

    /// <summary>Removes the blocks that end at or before a time.</summary>
    public void ForgetUpTo(double time) => state.Trim(Key, NumberAt(time) + 1);
}
