using System.Text.Json;

namespace Plimsoll.TestHarness.Accidents;

/// <summary>A notice as a webhook got it.</summary>
internal sealed record Notice(string Path, JsonElement Data)
{
    public string Site => Data.At("site");

    public string Alert => Data.At("alert");

    public string Episode => Data.At("episode");

    public string Summary => Data.At("summary");

    public bool IsFiring => Data.At("state") == "firing";

    public bool IsOfStorm => Alert.StartsWith("storm", StringComparison.Ordinal);

    public string Reason => Data.TryGetProperty("reason", out var reason) ? $"{reason}" : "";

    public bool IsReminder => Data.At("reminder") != "";

    public override string ToString() => $"{Alert} {Data.At("state")}";
}

/// <summary>
/// What the people behind a mock webhook have heard. Like any receiver, it drops the ids that it has seen.
/// </summary>
internal sealed class Pager(MockServer hook)
{
    /// <summary>The firings and the ends.</summary>
    public List<Notice> Heard(string site, string path = "/hook") =>
        All(site, path).FindAll(notice => !notice.IsReminder);

    public List<Notice> Reminders(string site, string path = "/hook") =>
        All(site, path).FindAll(notice => notice.IsReminder);

    public List<Notice> All(string site, string path = "/hook") =>
        [
            .. hook
                .Requests.Where(request => request.Status == 200 && request.Path == path)
                .DistinctBy(request => request.Headers["webhook-id"])
                .Select(request => new Notice(
                    path,
                    JsonSerializer.Deserialize<JsonElement>(request.Body).GetProperty("data")
                ))
                .Where(notice => notice.Site == site),
        ];

    /// <summary>The alerts that they believe to be firing.</summary>
    public List<Notice> Believed(string site, string path = "/hook") =>
        [
            .. Heard(site, path)
                .GroupBy(notice => notice.Episode)
                .Select(episode => episode.Last())
                .Where(notice => notice.IsFiring),
        ];

    public string Story(string site, string path = "/hook") => string.Join(", ", Heard(site, path));
}
