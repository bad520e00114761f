using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Channels;
using Plimsoll.Streaming;

namespace Plimsoll.Ingest.Sensors;

/// <summary>Takes the samples that a logger pushes: a table with its header, or JSON records.</summary>
internal sealed class SensorReceiver(Site site, IInlet inlet, TimeProvider clock)
{
    /// <summary>The most that one push may hold, unpacked.</summary>
    public const int MaxBytes = 16 << 20;

    private const string NameInMessages = "sensors";

    /// <summary>Completes once the samples can no longer be lost.</summary>
    /// <returns>How many rows will be counted, and what was wrong with the rest.</returns>
    /// <exception cref="BadInputException">The content holds no samples that can be read.</exception>
    public async Task<(int Accepted, string[] Warnings)> ReceiveAsync(Stream content, CancellationToken cancellation)
    {
        var file = ChannelFile.Read(NameInMessages, FileBytes.Read(NameInMessages, content, MaxBytes), MaxBytes);
        var now = clock.GetUtcNow().ToUnixTimeSeconds();
        var samples = SensorFiles.SamplesIn(file, site.Sensors!);
        var times = samples.Seconds().ToArray();
        var reducedUntil = SensorProgress.Read(inlet.StateOf(site.Name)).ReducedUntil;
        RefuseFuture(times.Max(), now);
        await inlet.SubmitAsync(site.Name, samples with { ReceivedAt = now }, cancellation);

        var warnings = file.Warnings.Concat(file.SaturationNotes(samples.Channels)).ToList();
        var lateRows = times.Count(time => time < reducedUntil);
        if (lateRows > 0)
        {
            warnings.Add(
                $"Skipped {Phrases.Count(lateRows, "row")} from before {IsoTime.Format((long)reducedUntil)}, "
                    + "up to which all is counted. If the samples are new, raise 'lateness'."
            );
        }

        return (times.Length - lateRows, [.. warnings]);
    }

    // One sample from the future would make every true one late until its time came.
    private void RefuseFuture(double newestSample, long now)
    {
        var allowedClockError = site.Sensors!.Lateness / 2;
        if (newestSample > now + allowedClockError)
        {
            throw new BadInputException(
                $"{NameInMessages}: a sample is dated {IsoTime.Format((long)newestSample)}, after the present. "
                    + "Send UTC, and check the logger's clock."
            );
        }
    }
}
