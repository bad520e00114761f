using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;

namespace Plimsoll.Risk.Alerts;

/// <summary>A row of an asset or of an operation, as the alert rules see it.</summary>
/// <param name="Name">The name of its asset or operation.</param>
/// <param name="Start">The start of its step.</param>
/// <param name="Time">The time of its newest observation.</param>
/// <param name="Status">Why its figures are unknown, or should be read with care.</param>
internal abstract record WatchedRow(string Name, long Start, long Time, RowStatus Status)
{
    /// <summary>Whether it was made while its data was still news.</summary>
    public required bool IsFresh { get; init; }

    /// <summary>Whether a later row has been made.</summary>
    public bool IsLate { get; init; }

    /// <summary>Whether it was made again with no news of the sea.</summary>
    public bool IsRepeated { get; init; }

    public bool IsOfSensors { get; init; }

    /// <summary>Whether it is this row that speaks for a rule's figure.</summary>
    public abstract bool IsWatchedBy(AlertRule rule);

    /// <summary>The value that a rule watches: null if unknown, and infinite for a time that is out of sight.</summary>
    public abstract double? ValueFor(AlertRule rule);

    /// <summary>Whether the value rests on something that was inferred, lost or suspect.</summary>
    public abstract bool IsDoubtfulFor(AlertRule rule);

    /// <summary>Whether the rule's firing says that work may go ahead. Doubtful data cannot then fire it.</summary>
    public virtual bool IsGoodNews(AlertRule rule) => false;

    /// <summary>Whether what was measured rules work out, whatever else is missing or unknown.</summary>
    public virtual bool RulesOutWork => false;

    /// <summary>What a value of the rule's figure means, as part of a sentence.</summary>
    public abstract string Reading(AlertRule rule, double value);

    /// <summary>A level of the rule in words.</summary>
    public abstract string Amount(AlertRule rule, double level);

    /// <summary>The limit that decides the rule's figure; null if none is known to.</summary>
    public abstract string? GoverningLimit(AlertRule rule);

    /// <summary>Whether the row is news enough to end an alert. An old one ends only what old data began.</summary>
    public bool MayClear(Watch watch) => !IsRepeated && (IsFresh || !watch.RestsOnFreshData);
}
