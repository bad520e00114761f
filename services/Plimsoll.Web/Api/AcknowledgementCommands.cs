using Microsoft.AspNetCore.Http;
using Plimsoll.Contracts;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Api;

/// <summary>The body of a request to acknowledge alerts. It needs the episode or the alert.</summary>
/// <param name="Episode">The episode of one alert.</param>
/// <param name="Alert">The name of the alerts.</param>
/// <param name="Asset">Narrows them to those of one asset or operation.</param>
/// <param name="Comment">What the operator adds.</param>
internal sealed record AcknowledgementRequest(string? Episode, string? Alert, string? Asset, string? Comment);

/// <summary>One alert that a request has acknowledged.</summary>
internal sealed record AcknowledgedAlert(string Episode, string Alert, string? Asset);

internal sealed record AcknowledgementAnswer(AcknowledgedAlert[] Acknowledged);

/// <summary>Finds the alerts that an operator acknowledges.</summary>
internal static class AcknowledgementCommands
{
    /// <exception cref="BadHttpRequestException">The request is faulty, or no such alert is firing.</exception>
    public static List<Alert> Find(SiteResults results, AcknowledgementRequest request)
    {
        if (request is { Episode: null, Alert: null })
        {
            throw new BadHttpRequestException("Name what is acknowledged, with \"alert\" or \"episode\".");
        }

        SilenceCommands.CheckComment(request.Comment);
        var firing = results.Summary().Firing.ConvertAll(fired => fired.Alert);
        var named = firing.FindAll(alert => Fits(alert, request));
        if (named.Count > 0)
        {
            return named;
        }

        var names = firing.Select(alert => alert.Label());
        var present = firing.Count == 0 ? "Nor is any other." : $"These are: {TextFile.ExcerptOfList(names)}.";
        throw ApiAnswers.NotFound($"No such alert is firing at {results.Site.Name}. {present}");
    }

    private static bool Fits(Alert alert, AcknowledgementRequest request) =>
        (request.Episode ?? alert.Id) == alert.Id
        && (request.Alert ?? alert.Name) == alert.Name
        && (request.Asset ?? alert.Asset) == alert.Asset;
}
