using System.Text.Json.Serialization;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Models;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>The variables that a sea state lacks, as the climate would have them.</summary>
/// <param name="InputUnder">Gives them as a random input, under one case of the climate's tails.</param>
/// <param name="BeyondClimate">The observed variables that lie beyond all that the climate has seen.</param>
internal sealed record InferredSea(Func<TailCase, IRandomInput> InputUnder, SeaVariable[] BeyondClimate);

/// <summary>Draws the variables that a sea state lacks from the climate's vine, given those that it has.</summary>
internal sealed class SeaInference(IState state)
{
    private ClimateWithConditionals Climate => state.Get(ClimateWithConditionals.Key) ?? ClimateWithConditionals.Empty;

    public void Apply(ClimateFit fit) =>
        state.Set(ClimateWithConditionals.Key, new ClimateWithConditionals(fit.Model, Conditionals: []));

    public void Apply(ConditionalFit fit) =>
        state.Set(ClimateWithConditionals.Key, Climate with { Conditionals = [.. Climate.Conditionals, fit] });

    /// <returns>Null if the climate does not know a missing variable, or knows none of the observed ones.</returns>
    public InferredSea? Infer(SeaVariable[] missing, SeaState sea)
    {
        var (model, conditionals) = Climate;
        var given = Array.FindAll(model.Variables, sea.Has);
        var conditional = Array.Find(conditionals, fit => fit.Given.SequenceEqual(given));
        if (conditional is null || !missing.All(model.Variables.Contains))
        {
            return null;
        }

        var vine = conditional.Vine;
        var uniforms = new double[given.Length];
        var beyondClimate = new List<SeaVariable>();
        for (var position = 0; position < given.Length; position++)
        {
            var column = vine.Order[position];
            var variable = model.Variables[column];
            var margin = model.Margins[column];
            var value = sea.Values[(int)variable];
            uniforms[position] = StandardNormal.Cdf(margin.Central.ScoreOf(value));
            if (value < margin.Smallest || value > margin.Largest)
            {
                beyondClimate.Add(variable);
            }
        }

        return new InferredSea(
            tails => VineInput.Create(vine, uniforms, model.Inputs(vine, given.Length, missing, tails)),
            [.. beyondClimate.Order()]
        );
    }

    /// <summary>The climate's model, and its vine for each set of observed variables that has been met.</summary>
    private sealed record ClimateWithConditionals(
        [property: JsonPropertyName("model")] JointModel Model,
        [property: JsonPropertyName("conditionals")] ConditionalFit[] Conditionals
    )
    {
        public static StateKey<ClimateWithConditionals> Key { get; } = new("climate");

        public static ClimateWithConditionals Empty { get; } = new(JointModel.Empty, []);
    }
}
