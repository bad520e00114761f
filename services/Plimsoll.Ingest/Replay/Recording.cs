using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Plimsoll.Contracts;
using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest.Replay;

/// <summary>The observations of a set of files as one stream in time order, which does not depend on the order of the files.</summary>
internal sealed class Recording
{
    private const string Source = "replay";

    private Recording(List<Observation> observations) => Observations = observations;

    public List<Observation> Observations { get; }

    /// <summary>Where files disagree about one time, a checked archive wins, and then the file that reaches later.</summary>
    public static Recording Of(IEnumerable<IReadOnlyList<Observation>> files) => new(Observation.InOrder(files
        .OrderBy(file => file.Max(observation => observation.Time))
        .ThenBy(file => DigestOf(file), StringComparer.Ordinal)
        .SelectMany(file => file)));

    /// <summary>The inputs that Ingest has not had yet. Each carries a bookmark, so that a replay resumes exactly where it was stored up to.</summary>
    /// <param name="site">The site.</param>
    /// <param name="state">What Ingest has stored of it.</param>
    /// <param name="batchSize">The most observations in a batch that holds a given one.</param>
    /// <exception cref="BadInputException">The state comes from other files or another site file.</exception>
    public IEnumerable<Observed> Resume(Site site, IStateReader state, Func<Observation, int> batchSize)
    {
        var settings = $"{site.Fingerprint} {Encoding.UTF8.GetString(Json.Encode(new { site.StaleAfter, site.Alerts, Quality = string.Join(' ', site.Quality.Limits.AsEnumerable()), Resilience = site.Assets.Select(asset => asset.Resilience) }))}";
        var position = IngestStage.BookmarkOf(state, Source);
        var done = position is null ? 0 : int.Parse(position.Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture);
        if (position is null ? Progress.In(state).NewestStep is not null : position != $"{done} {DigestOf(Observations.Take(done), settings)}")
        {
            throw new BadInputException(
                $"The data folder already holds {site.Name}, from other files or another version of the site file. "
                + "A replay resumes only with the same ones, or with later files added. Give --data an empty folder.");
        }

        return Rest();

        IEnumerable<Observed> Rest()
        {
            using var hash = Start(settings, Observations.Take(done));
            while (done < Observations.Count)
            {
                // A step is never split, or an alert could fire on its first half and so depend on the size of the batches.
                Observation[] batch = [.. Observations.Skip(done).TakeWhile((observation, count) =>
                    count < batchSize(observation) || IsoTime.Floor(observation.Time, site.Step) <= Observations[done + count - 1].Time)];
                Append(hash, batch);
                done += batch.Length;
                yield return new Observed(batch, Bookmark: new Bookmark(Source, $"{done} {Convert.ToHexStringLower(hash.GetCurrentHash())}"));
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
}
