using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Channels;
using Plimsoll.Streaming;

namespace Plimsoll.Ingest.Sensors;

/// <summary>Takes the samples that a logger pushes: a table with its header, or JSON records.</summary>
internal sealed class SensorReceiver(Site site, IInlet inlet, TimeProvider clock)
{
    /// <summary>The most that one push may hold, unpacked.</summary>
    public const int MaxBytes = 16 << 20;

    /// <summary>Completes once the samples can no longer be lost.</summary>
    /// <returns>How many rows will be counted, and what was wrong with the rest.</returns>
    /// <exception cref="BadInputException">It holds none that can be read.</exception>
    public async Task<(int Accepted, string[] Warnings)> ReceiveAsync(Stream content, CancellationToken cancellation)
    {
        var file = ChannelFile.Read("sensors", Content.Read("sensors", content, MaxBytes), MaxBytes);
        var now = clock.GetUtcNow().ToUnixTimeSeconds();
        var samples = SensorFiles.Samples(file, site.Sensors!);
        var times = samples.Seconds().ToArray();
        var cut = SensorProgress.In(inlet.StateOf(site.Name)).Cut;

        // One sample from the future would make every true one late until its time came.
        if (times.Max() > now + (site.Sensors!.Lateness / 2))
        {
            throw new BadInputException(
                $"sensors: a sample is dated {IsoTime.Format((long)times.Max())}, after the present. Send UTC, and check the logger's clock."
            );
        }

        await inlet.SubmitAsync(site.Name, samples with { ReceivedAt = now }, cancellation);
        var late = times.Count(time => time < cut);
        return (
            times.Length - late,
            [
                .. file.Warnings,
                .. late > 0
                    ? (string[])
                        [
                            $"{late} rows are from before {IsoTime.Format((long)cut)}, up to which all is counted. If they are new, raise 'lateness'.",
                        ]
                    : [],
            ]
        );
    }
}
