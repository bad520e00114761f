using Plimsoll.Contracts;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;

namespace Plimsoll.Publish.Results;

/// <summary>
/// Completes a late row from the stored row of its step. The figures that rest on fitted models or on the whole past
/// stay as they were then, since today's would look ahead.
/// </summary>
internal static class LateRows
{
    public static RiskRow Complete(Site site, RiskRow late, RiskRow? stored)
    {
        var values = new Dictionary<string, double>(late.Values);
        var notes = late.Status.Notes.ToList();
        if (stored is null || !late.Recent)
        {
            notes.Insert(0, StatusNote.OnRow(Reason.Revised));
        }

        if (stored is not null)
        {
            foreach (var (column, value) in stored.Values.Where(entry => Stays(entry.Key)))
            {
                values.TryAdd(column, value);
            }

            notes.InsertRange(0, stored.Status.Notes.Where(IsLastingNoteOnRow));
            notes.AddRange(stored.Status.Notes.Where(NoteStays));
        }

        return late with
        {
            Values = values,
            Status = RowStatus.From([.. notes.Distinct()]),
        };

        bool NoteStays(StatusNote note)
        {
            var isOfTheOldSea = note.Remark.Reason == Reason.LimitPassed && site.Sensors is null;
            return note.About is { } about && Stays(about) && !isOfTheOldSea;
        }

        bool Stays(string column) =>
            !site.Names.Contains(column) && Catalogue.Find(column) is { } figure && !IsMadeAgain(figure, late);
    }

    /// <summary>A step that came too late to be forecast from keeps the verdicts that were given at the time.</summary>
    public static OperationRow Complete(OperationRow late, OperationRow? stored)
    {
        var revised = StatusNote.OnRow(Reason.Revised);
        if (stored is null || !late.Status.Notes.Contains(revised))
        {
            return late;
        }

        var status = RowStatus.From([.. stored.Status.Notes.Prepend(revised).Distinct()]);
        return stored with { Status = status, Workable = late.Workable, Sea = late.Sea, Late = true };
    }

    private static bool IsLastingNoteOnRow(StatusNote note) =>
        note.Remark.Reason == Reason.AfterGap || note.Remark.Reason == Reason.Revised;

    private static bool IsMadeAgain(FigureDefinition figure, RiskRow late) =>
        figure.Column == Catalogue.PfNow.Column
        || figure.Column == Catalogue.RiserRate.Column
        || figure.Block == Catalogue.PfOf.Block
        || (late.Recent && figure.Placement == Placement.Forecasts);
}
