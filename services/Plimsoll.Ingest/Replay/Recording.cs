using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sensors;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest.Replay;

/// <summary>The observations of a set of files as one stream in time order, which does not depend on the order of the files.</summary>
internal sealed class Recording
{
    private const string Source = "replay";

    private Recording(List<Observation> observations) => Observations = observations;

    public List<Observation> Observations { get; }

    public SensorFiles? Sensors { get; set; }

    /// <summary>The times of its first and its last data.</summary>
    public (long First, long Last) Span =>
        Sensors?.Span is not var (first, last) ? (Observations[0].Time, Observations[^1].Time)
        : Observations.Count == 0 ? (first, last)
        : (Math.Min(first, Observations[0].Time), Math.Max(last, Observations[^1].Time));

    /// <summary>Where files disagree about one time, a checked archive wins, and then the file that reaches later.</summary>
    public static Recording Of(IEnumerable<IReadOnlyList<Observation>> files) =>
        new(
            Observation.InOrder(
                files
                    .OrderBy(file => file.Max(observation => observation.Time))
                    .ThenBy(file => DigestOf(file), StringComparer.Ordinal)
                    .SelectMany(file => file)
            )
        );

    /// <summary>The inputs that Ingest has not had yet. Each carries a bookmark, so that a replay resumes exactly where it was stored up to.</summary>
    /// <param name="site">The site.</param>
    /// <param name="state">What Ingest has stored of it.</param>
    /// <param name="batchSize">The most observations in a batch that holds a given one.</param>
    /// <exception cref="BadInputException">The state comes from other files or another site file.</exception>
    public IEnumerable<Message> Resume(Site site, IStateReader state, Func<Observation, int> batchSize)
    {
        var quality = string.Join(' ', site.Quality.Limits.Select(FingerprintText.Of));
        var beyondFingerprint = new ResumeSettings(
            site.StaleAfter,
            site.Alerts,
            quality,
            [.. site.Assets.Select(asset => asset.Resilience)]
        );
        var settings = $"{site.Fingerprint} {Encoding.UTF8.GetString(StoredJson.Plain.Encode(beyondFingerprint))}";
        var position = IngestStage.BookmarkOf(state, Source);
        var done = position is null
            ? 0
            : int.Parse(position.Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture);
        if (
            position is null
                ? Progress.In(state).NewestStep is not null
                : position != $"{done} {DigestOf(Observations.Take(done), settings)}"
        )
        {
            throw new BadInputException(
                $"The data folder already holds {site.Name}, from other files or another version of the site file. "
                    + "A replay resumes only with the same ones, or with later files added. Give --data an empty folder."
            );
        }

        return Sensors is null
            ? Rest(batchSize)
            : WithSensors(Sensors.Span, Sensors.From(SensorProgress.In(state).Cut));

        // Each stretch of the sensors goes in before the first observation that is not earlier than its end.
        IEnumerable<Message> WithSensors(
            (long First, long Last) span,
            IEnumerable<(double End, Sampled Samples)> stretches
        )
        {
            using var batches = Rest(observation =>
                    observation.Time >= span.First && observation.Time <= span.Last + site.Step
                        ? 1
                        : batchSize(observation)
                )
                .GetEnumerator();
            var more = batches.MoveNext();
            foreach (var (end, samples) in stretches.Append((double.PositiveInfinity, null!)))
            {
                for (; more && batches.Current.Observations[^1].Time < end; more = batches.MoveNext())
                {
                    yield return batches.Current;
                }

                if (samples is not null)
                {
                    yield return samples;
                }
            }
        }

        IEnumerable<Observed> Rest(Func<Observation, int> size)
        {
            using var hash = Start(settings, Observations.Take(done));
            while (done < Observations.Count)
            {
                // A step is never split, or an alert could fire on its first half and so depend on the size of the batches.
                Observation[] batch =
                [
                    .. Observations
                        .Skip(done)
                        .TakeWhile(
                            (observation, count) =>
                                count < size(observation)
                                || IsoTime.Floor(observation.Time, site.Step) <= Observations[done + count - 1].Time
                        ),
                ];
                Append(hash, batch);
                done += batch.Length;
                yield return new Observed(
                    batch,
                    Bookmark: new Bookmark(Source, $"{done} {Convert.ToHexStringLower(hash.GetCurrentHash())}")
                );
            }
        }
    }

    private static string DigestOf(IEnumerable<Observation> observations, string preamble = "")
    {
        using var hash = Start(preamble, observations);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    private static IncrementalHash Start(string preamble, IEnumerable<Observation> observations)
    {
        var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(preamble));
        Append(hash, observations);
        return hash;
    }

    private static void Append(IncrementalHash hash, IEnumerable<Observation> observations)
    {
        foreach (var observation in observations)
        {
            hash.AppendData(MemoryMarshal.AsBytes<long>([observation.Time]));
            hash.AppendData(MemoryMarshal.AsBytes(observation.Values.AsSpan()));
        }
    }

    /// <summary>What changes a replay's results and is not in the site's fingerprint. Its JSON is hashed into the bookmark.</summary>
    private sealed record ResumeSettings(
        [property: JsonPropertyName("stale_after")] long StaleAfter,
        [property: JsonPropertyName("alerts")] IReadOnlyList<AlertRule> Alerts,
        [property: JsonPropertyName("quality")] string Quality,
        [property: JsonPropertyName("resilience")] ResilienceSettings?[] Resilience
    );
}
