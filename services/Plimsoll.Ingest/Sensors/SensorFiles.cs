using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Channels;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Ingest.Sensors;

/// <summary>Files of sensors' samples as one stream. Each is in memory only while the stream is within its span.</summary>
/// <param name="sensors">The sensors.</param>
internal sealed class SensorFiles(SensorSettings sensors)
{
    private readonly List<(double First, double Last, Func<Sampled> Load)> parts = [];

    public bool IsEmpty => parts.Count == 0;

    public (long First, long Last) Span =>
        ((long)parts.Min(part => part.First), (long)Math.Ceiling(parts.Max(part => part.Last)));

    /// <summary>The samples of a file that are of these sensors, in any letter case.</summary>
    /// <param name="file">The file.</param>
    /// <param name="sensors">The sensors.</param>
    /// <param name="start">The Unix time at which a record with no calendar starts.</param>
    /// <exception cref="BadInputException">It has none of them, or no time.</exception>
    public static Sampled Samples(ChannelFile file, SensorSettings sensors, long start = 0)
    {
        var found = sensors
            .Names.Select(name => (Name: name, Channel: file.Find(name)))
            .Where(pair => pair.Channel is not null)
            .ToList();
        var times = Array.ConvertAll(
            file.Seconds
                ?? throw new BadInputException(
                    $"{file.Name}: it has no time. Name a column time, in seconds or as dates."
                ),
            time => time + (file.HasCalendar ? 0 : start)
        );
        return found.Count == 0
                ? throw new BadInputException(
                    $"{file.Name}: it has none of the channels {TextFile.Excerpt(string.Join(", ", sensors.Names), 200)}, but {file.Listed()}."
                )
            : Array.Exists(times, time => Math.Abs(time) > 7e9)
                ? throw new BadInputException(
                    $"{file.Name}: its times reach beyond the year 2190. Are they in seconds?"
                )
            : Sampled.Of(
                [.. found.Select(pair => pair.Name)],
                times,
                found.Select(pair => Array.ConvertAll(pair.Channel!.Values, value => (float)value))
            );
    }

    /// <param name="first">The time of its first sample.</param>
    /// <param name="last">That of its last.</param>
    /// <param name="load">Reads it.</param>
    public void Add(double first, double last, Func<Sampled> load) => parts.Add((first, last, load));

    /// <summary>The samples from a time on, a stretch at a time, each with the end of its stretch. The last of each stretch says that it is complete.</summary>
    public IEnumerable<(double End, Sampled Samples)> From(double from)
    {
        var ahead = new Queue<(double First, double Last, Func<Sampled> Load)>(
            parts.Where(part => part.Last >= from).OrderBy(part => (part.First, part.Last))
        );
        var open = new List<Queue<(double End, Sampled Samples)>>();
        var final = SensorReducer.JustAfter(parts.Select(part => part.Last).DefaultIfEmpty().Max());
        double EndOf(double time) => Math.Min(final, sensors.Every * (Math.Floor(time / sensors.Every) + 1));
        while (ahead.Count + open.Count > 0)
        {
            var end = open.Select(stretches => stretches.Peek().End).Append(double.PositiveInfinity).Min();
            if (ahead.TryPeek(out var next) && EndOf(Math.Max(from, next.First)) <= end)
            {
                var samples = ahead.Dequeue().Load();
                var times = samples.Seconds().ToArray();
                open.Add(
                    new(
                        Enumerable
                            .Range(0, times.Length)
                            .Where(row => times[row] >= from)
                            .GroupBy(row => EndOf(times[row]))
                            .OrderBy(rows => rows.Key)
                            .Select(rows => (rows.Key, samples.Rows([.. rows])))
                    )
                );
            }
            else
            {
                var due = open.FindAll(stretches => stretches.Peek().End == end);
                foreach (var stretches in due)
                {
                    yield return (
                        end,
                        stretches.Dequeue().Samples with
                        {
                            Until = stretches == due[^1] ? end : double.NegativeInfinity,
                        }
                    );
                }
            }

            open.RemoveAll(stretches => stretches.Count == 0);
        }
    }
}
