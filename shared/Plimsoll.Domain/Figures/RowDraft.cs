using Plimsoll.Domain.Status;
using Plimsoll.Statistics;

namespace Plimsoll.Domain.Figures;

/// <summary>
/// The values and notes of a row while its figures are being worked out, each in the order of adding.
/// </summary>
internal sealed class RowDraft
{
    /// <summary>The known values, by column.</summary>
    public Dictionary<string, double> Values { get; } = [];

    public List<StatusNote> Notes { get; } = [];

    /// <summary>Sets a figure that has no interval.</summary>
    public void Set(FigureDefinition figure, double value) => Values[figure.Column] = value;

    /// <summary>Sets a probability and the ends of its interval, if it is known.</summary>
    public void Set(FigureDefinition figure, Estimate? estimate)
    {
        if (estimate is { } known)
        {
            Values[figure.Column] = known.Value;
            Values[figure.Low] = known.Low;
            Values[figure.High] = known.High;
        }
    }

    /// <summary>Sets a probability if it is known, and adds its remarks to the notes.</summary>
    public void Set(FigureDefinition figure, Figure probability)
    {
        Set(figure, probability.Estimate);
        Notes.AddRange(probability.Notes(figure));
    }

    public void Note(FigureDefinition figure, Remark remark) => Notes.Add(figure.Note(remark));

    /// <summary>Removes a figure whose value is NaN or infinite, and says whether it did.</summary>
    public bool RemoveIfNotFinite(FigureDefinition figure) =>
        !double.IsFinite(Values.GetValueOrDefault(figure.Column)) && Values.Remove(figure.Column);
}
