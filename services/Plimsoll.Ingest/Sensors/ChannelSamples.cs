using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Ingest.Sensors;

/// <summary>One channel's valid samples in time order.</summary>
internal readonly record struct ChannelSamples(double[] Times, float[] Values)
{
    /// <summary>
    /// Gathers them from several arrivals. Of two samples with one time, the first to arrive comes first.
    /// </summary>
    public static ChannelSamples Gather(List<Sampled> arrivals, SensorChannel channel)
    {
        var withChannel = arrivals.FindAll(arrival => arrival.Channels.Contains(channel.Name));
        var capacity = withChannel.Sum(arrival => arrival.Seconds().Length);
        var times = GC.AllocateUninitializedArray<double>(capacity);
        var values = GC.AllocateUninitializedArray<float>(capacity);
        var count = 0;
        var isInOrder = true;
        foreach (var arrival in withChannel)
        {
            var seconds = arrival.Seconds();
            var column = arrival.Column(Array.IndexOf(arrival.Channels, channel.Name));
            for (var row = 0; row < seconds.Length; row++)
            {
                var value = column[row];
                if (float.IsFinite(value) && value >= channel.Least && value <= channel.Most)
                {
                    isInOrder &= count == 0 || times[count - 1] <= seconds[row];
                    times[count] = seconds[row];
                    values[count] = value;
                    count++;
                }
            }
        }

        var samples = count == capacity ? new ChannelSamples(times, values) : new(times[..count], values[..count]);
        return isInOrder ? samples : Sort(samples);
    }

    // OrderBy is stable, which Array.Sort is not.
    private static ChannelSamples Sort(ChannelSamples samples)
    {
        var (times, values) = samples;
        var order = Enumerable.Range(0, times.Length).OrderBy(row => times[row]).ToArray();
        return new(Array.ConvertAll(order, row => times[row]), Array.ConvertAll(order, row => values[row]));
    }
}
