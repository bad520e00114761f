using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Domain.Wording;

namespace Plimsoll.Risk.Alerts;

/// <summary>An asset's row, as the alert rules see it.</summary>
/// <param name="Site">The row's site.</param>
/// <param name="Asset">The row's asset.</param>
/// <param name="Row">Its figures.</param>
/// <param name="Sea">The sea state that it was made from; null for a row of sensors.</param>
internal sealed record WatchedAsset(Site Site, Asset Asset, RiskRow Row, SeaState? Sea)
    : WatchedRow(Asset.Name, Row.Start, Row.Time, Row.Status)
{
    public override bool IsWatchedBy(AlertRule rule)
    {
        if (!rule.Assets.Contains(Name))
        {
            return false;
        }

        var watchesSensors = Site.Sensors is not null && SiteColumns.IsOfSensors(Asset, rule.Column);
        return watchesSensors == IsOfSensors;
    }

    // Of a sea-state variable, a rule watches the worst of the step.
    public override double? ValueFor(AlertRule rule)
    {
        var value = Row.WatchedValue(rule.Column);
        if (value is null || Sea is null || VariableIn(rule) is not { } variable)
        {
            return value;
        }

        return rule.Rising ? Sea.Highest(variable) : Sea.Lowest(variable);
    }

    public override bool IsDoubtfulFor(AlertRule rule)
    {
        if (VariableIn(rule) is { } variable)
        {
            return IsSuspect(variable);
        }

        var restsOnSuspectCurrent = Asset.Riser is not null && IsSuspect(SeaVariable.CurrentSpeed);
        return Row.IsIncomplete(rule.Column) || restsOnSuspectCurrent || Array.Exists(Asset.Variables, IsSuspect);
    }

    public override string Reading(AlertRule rule, double value) => WordsFor(rule).Reading(value, Status);

    public override string Amount(AlertRule rule, double level) => WordsFor(rule).Amount(level);

    public override string? GoverningLimit(AlertRule rule)
    {
        if (VariableIn(rule) is not null || Catalogue.Find(rule.Column) is not { } figure)
        {
            return null;
        }

        var named = Status.NotesOn(figure.Column).FirstOrDefault(note => note.Remark.Reason == Reason.GovernedBy);
        if (named is not null)
        {
            return string.Join(", ", named.Remark.Subjects);
        }

        var isOfLimitStates = figure.Kind == FigureKind.Probability && figure.Block == AssetBlock.None;
        if (!isOfLimitStates)
        {
            return null;
        }

        if (Asset is { Network: null, LimitStateNames: [var only] })
        {
            return only;
        }

        // Another limit state may govern in the weather that is to come.
        return figure == Catalogue.PfNow || Row.Governing is null
            ? Row.Governing
            : $"{Row.Governing}, in the present sea";
    }

    private FigureWords WordsFor(AlertRule rule) => new(Site, Asset, rule.Column);

    private SeaVariable? VariableIn(AlertRule rule)
    {
        var slot = Array.IndexOf(Site.Names, rule.Column);
        return slot < 0 ? null : (SeaVariable)slot;
    }

    private bool IsSuspect(SeaVariable variable) => SuspectValues.Include(Sea, variable);
}
