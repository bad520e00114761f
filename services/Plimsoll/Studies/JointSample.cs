using Plimsoll.Domain.Sea;
using Plimsoll.Models.Files;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Studies;

/// <summary>Draws from a saved or fitted model.</summary>
internal static class JointSample
{
    /// <summary>Rows in the order of the model's columns: values if it has margins, and else uniforms. Sea states are kept physically possible.</summary>
    /// <param name="model">The model.</param>
    /// <param name="given">The values of some columns, with which its vine must start.</param>
    /// <param name="count">How many rows.</param>
    /// <param name="random">The source of the draws.</param>
    public static IEnumerable<double[]> Of(
        ModelFile model,
        Dictionary<int, double> given,
        int count,
        RandomStream random
    )
    {
        var vine = model.Vine;
        var margins = model.Margins;
        var condition = vine.Condition(
            Array.ConvertAll(vine.Order[..given.Count], column =>
                margins is null ? given[column] : StandardNormal.Cdf(margins[column].Central.ScoreOf(given[column]))
            )
        );
        var variables = margins is null
            ? []
            : Array.ConvertAll(model.Variables ?? [], name => (SeaVariable)Array.IndexOf(SeaVariables.Names, name));
        var limits = SeaLimits
            .Among(variables)
            .Select(limit =>
                (
                    Limit: limit,
                    Smaller: Array.IndexOf(variables, (SeaVariable)limit.Smaller),
                    Larger: Array.IndexOf(variables, (SeaVariable)limit.Larger)
                )
            )
            .Where(pair => !given.ContainsKey(pair.Smaller) || !given.ContainsKey(pair.Larger))
            .OrderBy(pair => !given.ContainsKey(pair.Larger))
            .ToList();
        for (var i = 0; i < count; i++)
        {
            var u = Array.ConvertAll(vine.Order[given.Count..], _ => random.Uniform());
            var row = new double[vine.Order.Length];
            vine.Draw(u, condition);
            foreach (var (position, column) in vine.Order.Index())
            {
                row[column] =
                    position < given.Count ? given[column]
                    : margins is null ? u[position - given.Count]
                    : margins[column].Central.At(StandardNormal.Quantile(u[position - given.Count]));
            }

            limits.ForEach(pair =>
                pair.Limit.Enforce(ref row[pair.Smaller], ref row[pair.Larger], !given.ContainsKey(pair.Larger))
            );
            yield return row;
        }
    }
}
