using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.Reliability;

/// <summary>
/// A limit state of independent random variables. It fails where its formula is 0 or less, or leaves its domain.
/// </summary>
public sealed class LimitStateProblem
{
    private readonly Structure structure;

    /// <summary>Throws an <see cref="ArgumentException"/> that names the place, if the formula has a fault.</summary>
    /// <param name="formula">
    /// A margin such as "capacity - load", with + - * / ^, min, max, abs, sqrt, exp, log, sin, cos and if.
    /// </param>
    /// <param name="variables">The distribution of each name in the formula.</param>
    public LimitStateProblem(string formula, IReadOnlyDictionary<string, Distribution> variables)
    {
        string[] names = [.. variables.Keys.Order(StringComparer.Ordinal)];
        var margin = ParseMargin(formula, names);
        var inputs = names.Select((name, slot) => new IndependentInput(slot, variables[name]));
        structure = new Structure([margin], names.Length, constants: [], lasting: inputs, perStep: [], responses: []);
    }

    /// <summary>
    /// The probability of failure, to about 3.5%, by a search for every way to fail and adaptive importance sampling.
    /// The same seed gives the same result.
    /// </summary>
    /// <returns>The estimate, and what must be known before trusting it.</returns>
    public (Estimate Failure, IReadOnlyList<string> Warnings) Solve(long seed = 0)
    {
        var solver = new NamedMethodSolver(() => structure.InOneStep(structure.NewBatch()), seed);
        var result = solver.Solve(NamedMethodSolver.Auto);
        return (result.Estimate, result.Warnings);
    }

    private static Expression ParseMargin(string formula, string[] names)
    {
        var margin = ExpressionParser.Parse(formula, names, out var errors);
        if (margin is null || errors.Count > 0)
        {
            var messages = errors.Select(error => $"At character {error.Column}: {error.Message}");
            throw new ArgumentException(string.Join(' ', messages), nameof(formula));
        }

        if (margin.IsComparison)
        {
            throw new ArgumentException(
                "It is a comparison. Write a margin that falls to 0 at failure: for 'load > 12', write '12 - load'.",
                nameof(formula)
            );
        }

        return margin;
    }
}
