using System.Text.Json.Serialization;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Models;

/// <summary>The joint distribution of the sea state in one step.</summary>
/// <param name="Variables">The variables that it covers; none when there is too little data.</param>
/// <param name="Margins">The margin of each.</param>
/// <param name="Vine">Their dependence. Its columns are positions in <paramref name="Variables"/>.</param>
internal sealed record JointModel(
    [property: JsonPropertyName("variables")] SeaVariable[] Variables,
    [property: JsonPropertyName("margins")] Margin[] Margins,
    [property: JsonPropertyName("vine")] Vine Vine
)
{
    public static JointModel Empty { get; } = new([], [], Vine.Empty);

    /// <summary>
    /// Whether a vine over this model's columns starts with just these variables, so that they can be drawn alone.
    /// </summary>
    public bool Leads(Vine vine, SeaVariable[] variables) =>
        vine.Order.Length >= variables.Length
        && vine.Order.Take(variables.Length).All(column => variables.Contains(Variables[column]));

    /// <summary>
    /// The variables along a vine as inputs of a reliability problem, from position <paramref name="first"/> as far as
    /// the last <paramref name="wanted"/> one.
    /// </summary>
    public IndependentInput[] Inputs(Vine vine, int first, SeaVariable[] wanted, TailCase tails)
    {
        var end = Array.FindLastIndex(vine.Order, column => wanted.Contains(Variables[column])) + 1;
        return Array.ConvertAll(vine.Order[first..end], InputOf);

        IndependentInput InputOf(int column) => new((int)Variables[column], Margins[column].For(tails));
    }

    /// <summary>Null for a variable that the model does not cover.</summary>
    public Margin? MarginOf(SeaVariable variable)
    {
        var column = Array.IndexOf(Variables, variable);
        return column < 0 ? null : Margins[column];
    }
}
