using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;

namespace Plimsoll.Contracts;

/// <summary>
/// What an alert rule reads from a row. A value is null if it is unknown. The time until a window that was looked for
/// and not found is not unknown: it is infinite.
/// </summary>
internal static class WatchedValues
{
    public static double? WatchedValue(this RiskRow row, string column)
    {
        if (row.Values.TryGetValue(column, out var value))
        {
            return value;
        }

        return HasNoWindow(row, column) ? double.PositiveInfinity : null;
    }

    /// <summary>Whether a column lacks some of its measurements.</summary>
    public static bool IsIncomplete(this RiskRow row, string column)
    {
        // With no window there is no figure to carry the notes of its forecast.
        var figure = HasNoWindow(row, column) ? Catalogue.PfNow : Catalogue.Find(column);
        return figure is not null && row.Status.IsIncomplete(figure);
    }

    /// <summary>The wait for a window is unknown if one might open unseen within some hours.</summary>
    public static double? WatchedValue(this OperationRow row, string figure, double withinHours = double.MaxValue)
    {
        if (row.Now.Verdict == WorkVerdict.Unknown)
        {
            return null;
        }

        if (figure == OperationFigures.GoProbability)
        {
            return row.Now.Probability;
        }

        var window = row.Windows().FirstOrDefault();
        if (figure == OperationFigures.OpensIn)
        {
            var wait = window is null ? double.PositiveInfinity : HoursUntil(window.Opens);
            var isUnseen = row.Hours.Any(start =>
                start.Verdict == WorkVerdict.Unknown && HoursUntil(start.Time) <= withinHours
            );
            return isUnseen && wait > withinHours ? null : wait;
        }

        return window is { IsOpen: true } ? HoursUntil(window.LastStart) : 0;

        double HoursUntil(long time) => (double)(time - row.Time) / Duration.Hour;
    }

    /// <summary>Whether its verdicts lack some of their measurements.</summary>
    public static bool IsIncomplete(this OperationRow row) =>
        row.Status.Notes.Any(note => note.Remark.Reason.LeavesIncomplete || note.Remark.Reason == Reason.Missing);

    private static bool HasNoWindow(RiskRow row, string column) =>
        column == Catalogue.WeatherWindowIn.Column
        && row.Status.NotesOn(Catalogue.WeatherWindowPf.Column).Any(note => note.Remark.Reason == Reason.NoneFound);
}
