using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;

namespace Plimsoll.Risk.Alerts;

/// <summary>An operation's row, as the alert rules see it.</summary>
/// <param name="Row">Its verdicts.</param>
/// <param name="HasSuspectSea">Whether quality control doubts a value that its limits read.</param>
internal sealed record WatchedOperation(OperationRow Row, bool HasSuspectSea)
    : WatchedRow(Row.Operation, Row.Start, Row.Time, Row.Status)
{
    private WorkWindow? NextWindow => Row.Windows().FirstOrDefault();

    public override bool IsWatchedBy(AlertRule rule) => rule.Assets.Contains(Name);

    public override double? ValueFor(AlertRule rule) =>
        Row.WatchedValue(rule.Column, Math.Max(rule.FireLevel, rule.ClearLevel));

    public override bool IsGoodNews(AlertRule rule) => rule.Rising != (rule.Column == OperationFigures.OpensIn);

    public override bool RulesOutWork => Row.Workable == false;

    public override bool IsDoubtfulFor(AlertRule rule) => HasSuspectSea || Row.IsIncomplete();

    // A notice may be read hours after its observation, and its "now" is the time of that.
    public override string Reading(AlertRule rule, double value) =>
        $"as of {Phrases.Moment(Time)}, {Outlook(rule, value)}";

    public override string Amount(AlertRule rule, double level) =>
        rule.Column == OperationFigures.GoProbability ? Chance.InWords(level) : Phrases.Count(level, "hour");

    public override string? GoverningLimit(AlertRule rule) =>
        NextWindow is { IsOpen: true, ClosedBy: { } limit } && rule.Column != OperationFigures.GoProbability
            ? limit
            : Row.Now.Governing;

    private string Outlook(AlertRule rule, double value)
    {
        var work = $"{Phrases.Span(Row.Length)} of work";
        if (rule.Column == OperationFigures.GoProbability && !double.IsNaN(value))
        {
            return $"{Chance.InWords(value)} chance that its limits hold for {work} that starts now";
        }

        if (NextWindow is not { } window)
        {
            var isBlind = Row.Hours.Any(start => start.Verdict == WorkVerdict.Unknown);
            var later = isBlind ? "not all later starts can be judged" : $"no window for {work} is in sight";
            return $"it may not start now, and {later}";
        }

        var lastStart = $"{Phrases.Moment(window.LastStart)}{(window.IsEndSeen ? "" : " or later")}";
        var odds = $"the chance that its limits hold is {Chance.InWords(window.Probability)}";
        if (!window.IsOpen)
        {
            var opening = $"a window for {work} opens in {From(window.Opens)}, at {Phrases.Moment(window.Opens)}";
            return $"it may not start now, but {opening}; its last start is at {lastStart}, and {odds}";
        }

        var isClosing =
            window.IsEndSeen && rule.Column == OperationFigures.ClosesIn && rule.Fires(value) && !rule.Rising;
        var state = isClosing ? $"is closing in {From(window.LastStart)}" : "is open now";
        return $"the window for {work} {state}; its last start is at {lastStart}, and {odds}";
    }

    private string From(long time) => Phrases.Count(Math.Round((double)(time - Time) / Duration.Hour, 1), "hour");
}
