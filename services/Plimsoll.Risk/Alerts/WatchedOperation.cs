using Plimsoll.Common;
using Plimsoll.Contracts;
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

    public override double? ValueFor(AlertRule rule) => Row.WatchedValue(rule.Column);

    public override bool IsDoubtfulFor(AlertRule rule) => HasSuspectSea || Row.IsIncomplete();

    public override string Reading(AlertRule rule, double value)
    {
        var work = $"{Phrases.Span(Row.Length)} of work";
        if (rule.Column == OperationFigures.GoProbability)
        {
            return $"{Chance.InWords(value)} chance that its limits hold for {work} that starts now";
        }

        if (NextWindow is not { } window)
        {
            return $"it may not start now, and no window for {work} is in sight";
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

    public override string Amount(AlertRule rule, double level) =>
        rule.Column == OperationFigures.GoProbability ? Chance.InWords(level) : Phrases.Count(level, "hour");

    public override string? GoverningLimit(AlertRule rule) =>
        NextWindow is { IsOpen: true, ClosedBy: { } limit } && rule.Column != OperationFigures.GoProbability
            ? limit
            : Row.Now.Governing;

    private string From(long time) => Phrases.Count(Math.Round((double)(time - Time) / Duration.Hour, 1), "hour");
}
