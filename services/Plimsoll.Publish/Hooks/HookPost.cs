using Plimsoll.Common;
using Plimsoll.Contracts;

namespace Plimsoll.Publish.Hooks;

/// <summary>What one request to a hook is about.</summary>
/// <param name="Messages">Each message with its site. Only a repeat to Alertmanager has more than one.</param>
/// <param name="SourceTag">Whether the messages are live, of a replay or of a test.</param>
/// <param name="Now">The time of sending, in Unix seconds.</param>
internal sealed record HookPost(IReadOnlyList<(string Site, Message Message)> Messages, string SourceTag, long Now)
{
    /// <summary>Where people reach the dashboard; null if that is not known.</summary>
    public Uri? Dashboard { get; init; }

    /// <summary>How the site stands now; null if the messages are not about a live present.</summary>
    public SitePresent? Present { get; init; }

    public string Site => Messages[0].Site;

    /// <summary>
    /// The change of an alert, for the kinds of hook that accept nothing else. An end that is no longer about the
    /// present says so.
    /// </summary>
    public AlertEvent Change
    {
        get
        {
            var change = (AlertEvent)Messages[0].Message;
            if (Present?.WhyOutdated(change, Now) is not { } why)
            {
                return change;
            }

            var summary = $"This is no all-clear, since {why}. The earlier news was: {change.Summary}";
            return change with { Reason = change.Reason ?? AlertEvent.Outdated, Summary = summary };
        }
    }

    public bool IsLive => SourceTag == PublishOptions.Live;

    /// <summary>
    /// The id of a notice. A receiver drops one that it has seen, so a replay's differs from the live one.
    /// </summary>
    public string IdOf(AlertEvent change) => IsLive ? change.Id() : $"{SourceTag}-{change.Id()}";

    /// <summary>The dashboard's view of an alert's asset, operation or site.</summary>
    public string? LinkTo(Alert alert)
    {
        var asset = alert.Asset is null ? "" : $"/{Uri.EscapeDataString(alert.Asset)}";
        return Dashboard is null ? null : $"{Dashboard.Under("").AbsoluteUri}#{Uri.EscapeDataString(Site)}{asset}";
    }
}
