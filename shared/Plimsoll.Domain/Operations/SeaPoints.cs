using Plimsoll.Domain.Sea;

namespace Plimsoll.Domain.Operations;

/// <summary>Many sea states by column: the steps of a record, or the stops of a forecast's paths.</summary>
/// <param name="Columns">For each <see cref="SeaVariable"/> its value at each point; null if they lack it.</param>
/// <param name="Count">How many points there are.</param>
internal sealed record SeaPoints(double[]?[] Columns, int Count)
{
    public double[] this[SeaVariable variable] => Columns[(int)variable]!;

    /// <summary>The points of some sea states, each with a value for every variable.</summary>
    public static SeaPoints Of(IReadOnlyList<double[]> seas)
    {
        var columns = Array.ConvertAll(SeaVariables.All, variable => seas.Select(sea => sea[(int)variable]).ToArray());
        return new SeaPoints(columns, seas.Count);
    }

    public bool Has(SeaVariable variable) => Columns[(int)variable] is not null;

    public SeaPoints With(SeaVariable variable, double[] values)
    {
        double[]?[] columns = [.. Columns];
        columns[(int)variable] = values;
        return new SeaPoints(columns, Count);
    }
}
