using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Channels;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Ingest.Sensors;

/// <summary>The samples that one file has in one block of time.</summary>
/// <param name="End">The end of the block.</param>
/// <param name="Samples">The file's rows in it.</param>
internal readonly record struct SampleChunk(double End, Sampled Samples);

/// <summary>
/// Files of sensors' samples as one stream. A file is in memory only while the stream is within its span.
/// </summary>
internal sealed class SensorFiles(SensorSettings sensors)
{
    // In the year 2191. A later time is more likely to be in milliseconds.
    private const double LatestTime = 7e9;

    private readonly List<UnloadedFile> files = [];

    public bool IsEmpty => files.Count == 0;

    /// <summary>The whole seconds that enclose all samples.</summary>
    public (long First, long Last) Span =>
        ((long)files.Min(file => file.First), (long)Math.Ceiling(files.Max(file => file.Last)));

    /// <summary>The samples that a file has of some sensors, whose names may be in any letter case.</summary>
    /// <param name="file">A record of channels.</param>
    /// <param name="sensors">The sensors that are wanted.</param>
    /// <param name="start">The Unix time at which a record with no calendar starts.</param>
    /// <exception cref="BadInputException">
    /// The file has none of the sensors, no time, or a clock that restarts.
    /// </exception>
    public static Sampled SamplesIn(ChannelFile file, SensorSettings sensors, long start = 0)
    {
        if (file.Seconds is null)
        {
            throw new BadInputException($"{file.Name}: it has no time. Name a column time, in seconds or as dates.");
        }

        if (file.ClockFault is { } fault)
        {
            throw new BadInputException(fault);
        }

        var names = Array.FindAll(sensors.Names, name => file.Find(name) is not null);
        if (names.Length == 0)
        {
            var wanted = TextFile.ExcerptOfList(sensors.Names);
            throw new BadInputException(
                $"{file.Name}: it has none of the channels {wanted}, but {file.ChannelListExcerpt()}."
            );
        }

        var origin = file.HasCalendar ? 0 : start;
        var times = Array.ConvertAll(file.Seconds, time => time + origin);
        if (Array.Exists(times, time => Math.Abs(time) > LatestTime))
        {
            throw new BadInputException(
                $"{file.Name}: its times reach beyond the year 2190. "
                    + "If they are milliseconds, name the column 'time (ms)'."
            );
        }

        var columns = names.Select(name => Array.ConvertAll(file.Find(name)!.Values, value => (float)value));
        return Sampled.Pack(names, times, columns);
    }

    /// <param name="first">The time of the file's first sample.</param>
    /// <param name="last">The time of its last sample.</param>
    /// <param name="load">Reads the file, when the stream reaches it.</param>
    public void Add(double first, double last, Func<Sampled> load) => files.Add(new UnloadedFile(first, last, load));

    /// <summary>
    /// The samples from a time on, block by block. The last chunk of each block says that the block is complete.
    /// </summary>
    public IEnumerable<SampleChunk> ChunksFrom(double from)
    {
        var ahead = new Queue<UnloadedFile>(
            files.Where(file => file.Last >= from).OrderBy(file => (file.First, file.Last))
        );
        var open = new List<Queue<SampleChunk>>();
        var endOfAll = SensorReducer.JustAfter(files.Select(file => file.Last).DefaultIfEmpty().Max());
        double EndOfBlock(double time) => Math.Min(endOfAll, BlockCutter.EndOfBlock(sensors, time));

        while (ahead.Count + open.Count > 0)
        {
            var end = open.Select(chunks => chunks.Peek().End).Append(double.PositiveInfinity).Min();
            if (ahead.TryPeek(out var next) && EndOfBlock(Math.Max(from, next.First)) <= end)
            {
                open.Add(SplitIntoChunks(ahead.Dequeue().Load(), from, EndOfBlock));
            }
            else
            {
                foreach (var chunk in TakeBlock(open, end))
                {
                    yield return chunk;
                }
            }

            open.RemoveAll(chunks => chunks.Count == 0);
        }
    }

    private static Queue<SampleChunk> SplitIntoChunks(Sampled samples, double from, Func<double, double> endOfBlock)
    {
        var times = samples.Seconds().ToArray();
        var chunks = Enumerable
            .Range(0, times.Length)
            .Where(row => times[row] >= from)
            .GroupBy(row => endOfBlock(times[row]))
            .OrderBy(rows => rows.Key)
            .Select(rows => new SampleChunk(rows.Key, samples.Rows([.. rows])));
        return new Queue<SampleChunk>(chunks);
    }

    private static IEnumerable<SampleChunk> TakeBlock(List<Queue<SampleChunk>> openFiles, double end)
    {
        var inBlock = openFiles.FindAll(chunks => chunks.Peek().End == end);
        foreach (var chunks in inBlock)
        {
            var completeUntil = chunks == inBlock[^1] ? end : double.NegativeInfinity;
            yield return new SampleChunk(end, chunks.Dequeue().Samples with { Until = completeUntil });
        }
    }

    private sealed record UnloadedFile(double First, double Last, Func<Sampled> Load);
}
