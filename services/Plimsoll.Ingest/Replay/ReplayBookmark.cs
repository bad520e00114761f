using System.Globalization;
using System.Text;
using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest.Replay;

/// <summary>
/// How far a replay has got: the number of observations that are done, and a digest of them and of the site's settings.
/// </summary>
internal static class ReplayBookmark
{
    private const string Source = "replay";

    /// <summary>All in a site file that bears on a replay's results. Data folders depend on this exact text.</summary>
    public static string SettingsText(Site site)
    {
        var quality = string.Join(' ', site.Quality.Limits.Select(FingerprintText.Spell));
        var resilience = site.Assets.Select(asset => asset.Resilience).ToArray();
        var others = new SettingsBeyondFingerprint(site.StaleAfter, site.Alerts, quality, resilience);
        return $"{site.Fingerprint} {Encoding.UTF8.GetString(StoredJson.Plain.Encode(others))}";
    }

    public static Bookmark After(int done, ObservationDigest digest) => new(Source, Position(done, digest.Current()));

    /// <summary>How many of a recording's observations the stored state has had.</summary>
    /// <exception cref="BadInputException">The state comes from other files or another site file.</exception>
    public static int CountDone(Site site, IStateReader state, string settings, List<Observation> observations)
    {
        if (IngestStage.BookmarkOf(state, Source) is not { } position)
        {
            if (IngestProgress.Read(state).NewestStep is not null)
            {
                throw CannotResume(site);
            }

            return 0;
        }

        var done = int.Parse(position.Split(' ')[0], CultureInfo.InvariantCulture);
        if (position != Position(done, ObservationDigest.Compute(settings, observations.Take(done))))
        {
            throw CannotResume(site);
        }

        return done;
    }

    private static string Position(int done, string digest) => $"{done} {digest}";

    private static BadInputException CannotResume(Site site) =>
        new(
            $"The data folder already holds {site.Name}, from other files or another version of the site file. "
                + "A replay resumes only with the same ones, or with later files added. Give --data an empty folder."
        );

    private sealed record SettingsBeyondFingerprint(
        [property: JsonPropertyName("stale_after")] long StaleAfter,
        [property: JsonPropertyName("alerts")] IReadOnlyList<AlertRule> Alerts,
        [property: JsonPropertyName("quality")] string Quality,
        [property: JsonPropertyName("resilience")] ResilienceSettings?[] Resilience
    );
}
