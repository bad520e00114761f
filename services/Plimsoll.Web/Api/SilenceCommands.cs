using Microsoft.AspNetCore.Http;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Results;
using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Web.Api;

/// <summary>The body of a request to silence alerts.</summary>
/// <param name="For">How long the silence lasts.</param>
/// <param name="Alert">The alert's name; null for all.</param>
/// <param name="Asset">The name of the asset or the operation; null for all.</param>
/// <param name="Comment">The operator's reason for the silence.</param>
internal sealed record SilenceRequest(string? For, string? Alert, string? Asset, string? Comment);

/// <summary>
/// Makes the commands that begin and end silences. Each method throws a <see cref="BadHttpRequestException"/> that
/// says what is wrong.
/// </summary>
internal static class SilenceCommands
{
    public const int MaxSilences = 100;

    private const int LongestComment = 500;

    public static Silence Begin(SiteResults results, SilenceRequest request, long now)
    {
        var length = Duration.Parse(request.For ?? "") ?? 0;
        if (length is <= 0 or > Silence.Longest)
        {
            throw new BadHttpRequestException(
                $"\"for\" must be a length of time such as 4h, up to {Duration.Format(Silence.Longest)}."
            );
        }

        var alerts = AlertsThatCanBeSilenced(results.Site);
        if (request.Alert is { } alert && !alerts.Contains(alert))
        {
            throw new BadHttpRequestException($"There is no such alert to silence. {Spelling.Suggest(alert, alerts)}");
        }

        CheckComment(request.Comment);
        if (results.Summary().Silences.Count >= MaxSilences)
        {
            throw new BadHttpRequestException($"A site has at most {MaxSilences} silences. End one first.");
        }

        if (request.Asset is { } name && !results.Site.HasAssetOrOperation(name))
        {
            throw ApiAnswers.NotFound(
                $"{results.Site.Name} has no asset '{TextFile.Excerpt(name)}', and no such operation."
            );
        }

        return new Silence(
            Guid.NewGuid().ToString("N"),
            now,
            now + length,
            request.Alert,
            request.Asset,
            request.Comment
        );
    }

    public static void CheckComment(string? comment)
    {
        if (comment?.Length > LongestComment)
        {
            throw new BadHttpRequestException($"A comment has at most {LongestComment} characters.");
        }
    }

    /// <summary>A silence is ended by one with the same id that is over at once.</summary>
    public static Silence End(SiteResults results, string id, long now)
    {
        var silence = results.Summary().Silences.Find(known => known.Id == id)
            ?? throw ApiAnswers.NotFound("There is no such silence.");
        return silence with { Time = now, Until = now };
    }

    // A parked site cannot be silenced, since silences travel in the very stream that is held up.
    private static string[] AlertsThatCanBeSilenced(Site site) =>
        [.. site.Alerts.Select(rule => rule.Name), .. BuiltInAlerts.All.Except([BuiltInAlerts.SiteParked])];
}
