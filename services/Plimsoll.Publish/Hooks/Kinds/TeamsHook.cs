namespace Plimsoll.Publish.Hooks.Kinds;

/// <summary>A webhook of Microsoft Teams, which takes Adaptive Cards.</summary>
internal sealed class TeamsHook : HttpHookKind
{
    public override string Key => "teams";

    public override string StoredWord => "Teams";

    public override string Title => "Teams";

    public override bool HasSecretAddress => true;

    // Teams takes four messages a second.
    public override TimeSpan Spacing => TimeSpan.FromMilliseconds(250);

    public override object Payload(HookPost post)
    {
        var attachment = new Dictionary<string, object?>
        {
            ["contentType"] = "application/vnd.microsoft.card.adaptive",
            ["contentUrl"] = null,
            ["content"] = Card(post),
        };
        return new { Type = "message", Attachments = new[] { attachment } };
    }

    private static Dictionary<string, object> Card(HookPost post)
    {
        var lines = NoticeText
            .Describe(post with { Dashboard = null })
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var card = new Dictionary<string, object>
        {
            ["$schema"] = "http://adaptivecards.io/schemas/adaptive-card.json",
            ["type"] = "AdaptiveCard",
            ["version"] = "1.2",
            ["body"] = Array.ConvertAll(lines, Paragraph),
        };
        if (post.LinkTo(post.Change.Alert) is { } link)
        {
            var button = new
            {
                Type = "Action.OpenUrl",
                Title = "Open the dashboard",
                Url = link,
            };
            card["actions"] = new[] { button };
        }

        return card;
    }

    private static object Paragraph(string text)
    {
        // A TextRun, unlike a TextBlock, is not read as Markdown.
        var run = new { Type = "TextRun", Text = text };
        return new { Type = "RichTextBlock", Inlines = new[] { run } };
    }
}
