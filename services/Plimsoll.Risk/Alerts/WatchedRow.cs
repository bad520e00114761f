using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;

namespace Plimsoll.Risk.Alerts;

/// <summary>A row as the alert rules see it.</summary>
/// <param name="Site">The row's site.</param>
/// <param name="Asset">The row's asset.</param>
/// <param name="Row">Its figures.</param>
/// <param name="Sea">The sea state that it was made from; null for a row of sensors.</param>
/// <param name="IsFresh">Whether it was made while its data was still news.</param>
internal sealed record WatchedRow(Site Site, Asset Asset, RiskRow Row, SeaState? Sea, bool IsFresh)
{
    /// <summary>The value that a rule watches. Of a sea-state variable, it is the worst of the step.</summary>
    public double? ValueFor(AlertRule rule)
    {
        if (!Row.Values.TryGetValue(rule.Column, out var value))
        {
            return null;
        }

        if (Sea is null || VariableIn(rule) is not { } variable)
        {
            return value;
        }

        return rule.Rising ? Sea.Highest(variable) : Sea.Lowest(variable);
    }

    /// <summary>Whether the value rests on something that was inferred, lost or suspect.</summary>
    public bool IsDoubtfulFor(AlertRule rule)
    {
        if (VariableIn(rule) is { } variable)
        {
            return IsSuspect(variable);
        }

        var isIncomplete = Catalogue.Find(rule.Column) is { } figure && Row.Status.IsIncomplete(figure);
        var restsOnSuspectCurrent = Asset.Riser is not null && IsSuspect(SeaVariable.CurrentSpeed);
        return isIncomplete || restsOnSuspectCurrent || Array.Exists(Asset.Variables, IsSuspect);
    }

    /// <summary>Whether the row is news enough to end an alert. An old one ends only what old data began.</summary>
    public bool MayClear(Watch watch) => Sea is not { Repeated: true } && (IsFresh || !watch.RestsOnFreshData);

    private SeaVariable? VariableIn(AlertRule rule)
    {
        var slot = Array.IndexOf(Site.Names, rule.Column);
        return slot < 0 ? null : (SeaVariable)slot;
    }

    private bool IsSuspect(SeaVariable variable)
    {
        if (Sea?.Notes is not { } notes)
        {
            return false;
        }

        // A collapsed value is not used, so it casts no doubt on that of a feed which stands in.
        var remarks = notes.Where(note => note.About == variable.Name()).Select(note => note.Remark).ToList();
        var hasStandIn = remarks.Exists(remark => remark.Reason == Reason.From);
        return remarks.Exists(remark =>
            remark.Reason == Reason.Suspect && !(hasStandIn && remark.Subjects is [QualitySettings.CollapseTestName])
        );
    }
}
