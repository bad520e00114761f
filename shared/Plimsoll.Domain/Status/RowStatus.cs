using System.Text.Json.Serialization;
using Plimsoll.Domain.Figures;

namespace Plimsoll.Domain.Status;

/// <summary>
/// Why a row's figures are unknown, or should be read with care. As text it is "ok", or its notes between semicolons.
/// </summary>
[JsonConverter(typeof(StatusTextJson<RowStatus>))]
internal sealed record RowStatus : IStatusText<RowStatus>
{
    private const string OkText = "ok";
    private const char NoteSeparator = ';';

    private RowStatus(string text) => Text = text;

    public string Text { get; }

    // Most stored rows are only written out again, so their text is taken apart when it is first needed.
    public IReadOnlyList<StatusNote> Notes
    {
        get => field ??= Text == OkText ? [] : Array.ConvertAll(Text.Split(NoteSeparator), StatusNote.Parse);
        private init;
    }

    public static RowStatus From(IReadOnlyList<StatusNote> notes) =>
        new(notes.Count == 0 ? OkText : string.Join(NoteSeparator, notes)) { Notes = notes };

    public static RowStatus Parse(string text) => new(text);

    /// <summary>The notes on a figure, a variable or whatever else has that name.</summary>
    public IEnumerable<StatusNote> NotesOn(string name) => Notes.Where(note => note.About == name);

    /// <summary>
    /// Whether a figure lacks some of its measurements. It may then fire an alert, but not clear one.
    /// </summary>
    public bool IsIncomplete(FigureDefinition figure)
    {
        var isIncomplete = NotesOn(figure.Column).Any(note => note.Remark.Reason.LeavesIncomplete);
        return isIncomplete || (figure.RestsOn is { } basis && IsIncomplete(basis()));
    }

    public bool Equals(RowStatus? other) => Text == other?.Text;

    public override int GetHashCode() => Text.GetHashCode();

    public override string ToString() => Text;
}
