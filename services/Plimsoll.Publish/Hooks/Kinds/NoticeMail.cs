using MimeKit;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Hooks;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Publish.Hooks.Kinds;

/// <summary>A notice as an e-mail of plain text.</summary>
internal static class NoticeMail
{
    private const int LongestSubject = 250;

    public static MimeMessage Compose(HookPost post, MailRoute route)
    {
        var change = post.Change;
        var alert = change.Alert;
        var from = new MailboxAddress("Plimsoll", route.From);
        var title = BuiltInAlerts.Title(alert.Name, alert.Asset, post.Site);
        var mail = new MimeMessage
        {
            From = { from },
            To = { new MailboxAddress(name: null, route.To) },
            Date = DateTimeOffset.FromUnixTimeSeconds(post.Now),

            // An excerpt has no line break, whatever the names hold.
            Subject = TextFile.Excerpt($"{NoticeText.State(post)} {title}", LongestSubject),
            MessageId = IdOf(change),
            Body = new TextPart("plain") { Text = NoticeText.Describe(post) + "\n" },
        };

        // RFC 3834: no vacation notice is to answer it.
        mail.Headers.Add(HeaderId.AutoSubmitted, "auto-generated");
        var firingId = IdOf(change with { Firing = true, Reminder = null });
        if (firingId != mail.MessageId)
        {
            mail.InReplyTo = firingId;
            mail.References.Add(firingId);
        }

        return mail;

        // It is the same on every attempt and from either half of a pair, so that a mailbox can drop repeats.
        string IdOf(AlertEvent notice) => $"{post.IdOf(notice)}.{Digest.ShortHash(route.To)}@{from.Domain}";
    }
}
