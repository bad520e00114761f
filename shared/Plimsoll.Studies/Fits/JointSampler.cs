using Plimsoll.Domain.Sea;
using Plimsoll.Models.Files;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Fits;

/// <summary>Draws rows from a saved or fitted model: values if it has margins, and else uniforms.</summary>
/// <param name="model">The vine to draw from, and its margins if it has any.</param>
/// <param name="given">The values of some columns, with which the model's vine must start.</param>
internal sealed class JointSampler(ModelFile model, Dictionary<int, double> given)
{
    private readonly bool[] directions = model.Variables is { } names
        ? Array.ConvertAll(names, StandardVariables.IsDirection)
        : new bool[model.Vine.Order.Length];

    /// <summary>Rows in the order of the model's columns. Sea states are kept physically possible.</summary>
    public IEnumerable<double[]> Draw(int count, RandomStream random)
    {
        var vine = model.Vine;
        var drawnColumns = vine.Order[given.Count..];
        var condition = vine.Condition(Array.ConvertAll(vine.Order[..given.Count], GivenAsUniform));
        var limits = PhysicalLimits();
        for (var i = 0; i < count; i++)
        {
            var uniforms = Array.ConvertAll(drawnColumns, _ => random.Uniform());
            vine.Draw(uniforms, condition);

            var row = new double[vine.Order.Length];
            foreach (var (column, value) in given)
            {
                row[column] = value;
            }

            for (var j = 0; j < drawnColumns.Length; j++)
            {
                row[drawnColumns[j]] = ValueAt(drawnColumns[j], uniforms[j]);
            }

            foreach (var (limit, smaller, larger, largerIsDrawn) in limits)
            {
                limit.Enforce(ref row[smaller], ref row[larger], largerIsDrawn);
            }

            yield return row;
        }
    }

    private double GivenAsUniform(int column)
    {
        if (model.Margins?[column] is not { } margin)
        {
            return given[column];
        }

        var value = directions[column] ? CompassCut.Of(margin).Open(given[column]) : given[column];
        return StandardNormal.Cdf(margin.Central.ScoreOf(value));
    }

    private double ValueAt(int column, double uniform)
    {
        if (model.Margins?[column] is not { } margin)
        {
            return uniform;
        }

        var value = margin.Central.At(StandardNormal.Quantile(uniform));
        return directions[column] ? CompassCut.OnCompass(value) : value;
    }

    /// <summary>The limits that a draw can break. Those that a given value bounds from above come first.</summary>
    private ColumnLimit[] PhysicalLimits()
    {
        if (model.Margins is null || model.Variables is null)
        {
            return [];
        }

        // A column that is not a sea-state variable becomes -1, which no limit names.
        var variables = Array.ConvertAll(model.Variables, name => (SeaVariable)Array.IndexOf(SeaVariables.Names, name));
        var limits = new List<ColumnLimit>();
        foreach (var limit in SeaLimits.Among(variables))
        {
            var smaller = Array.IndexOf(variables, (SeaVariable)limit.Smaller);
            var larger = Array.IndexOf(variables, (SeaVariable)limit.Larger);
            var bothAreGiven = given.ContainsKey(smaller) && given.ContainsKey(larger);
            if (!bothAreGiven)
            {
                limits.Add(new ColumnLimit(limit, smaller, larger, LargerIsDrawn: !given.ContainsKey(larger)));
            }
        }

        return [.. limits.OrderBy(limit => limit.LargerIsDrawn)];
    }

    private sealed record ColumnLimit(PairLimit Limit, int SmallerColumn, int LargerColumn, bool LargerIsDrawn);
}
