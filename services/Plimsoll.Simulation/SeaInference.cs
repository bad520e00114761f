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
/// <param name="Sea">The sea with those drawn.</param>
/// <param name="BeyondClimate">The observed variables that lie beyond all that the climate has seen.</param>
internal sealed record InferredSea(RandomSea Sea, SeaVariable[] BeyondClimate);

/// <summary>
/// Draws the variables that a sea state lacks, given those that it has: from the climate's vine, and directions from
/// its like steps.
/// </summary>
internal sealed class SeaInference(IState state)
{
    private ClimateWithConditionals Climate => state.Get(ClimateWithConditionals.Key) ?? ClimateWithConditionals.Empty;

    public void Apply(ClimateFit fit) =>
        state.Set(
            ClimateWithConditionals.Key,
            new ClimateWithConditionals(fit.Model, Conditionals: []) { Directions = fit.Directions }
        );

    public void Apply(ConditionalFit fit) =>
        state.Set(ClimateWithConditionals.Key, Climate with { Conditionals = [.. Climate.Conditionals, fit] });

    /// <param name="read">The variables of an asset.</param>
    /// <param name="sea">A sea state that lacks some.</param>
    /// <returns>Null if the climate does not know a missing variable, or knows none of the observed ones.</returns>
    public InferredSea? Infer(SeaVariable[] read, SeaState sea)
    {
        var (model, conditionals) = Climate;
        var missing = Array.FindAll(read, variable => !sea.Has(variable) && !variable.IsDirection());
        var lacksDirection = Array.Exists(read, variable => !sea.Has(variable) && variable.IsDirection());
        var directions = lacksDirection
            ? Array.Find(Climate.Directions, sample => sample.Read.SequenceEqual(read))
            : null;
        if (lacksDirection && directions is null)
        {
            return null;
        }

        if (missing.Length == 0)
        {
            return new InferredSea(new RandomSea(sea.Values, _ => [], directions), BeyondClimate: []);
        }

        var given = Array.FindAll(model.Variables, variable => sea.Has(variable) && !variable.IsDirection());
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

        return new InferredSea(new RandomSea(sea.Values, Inputs, directions), [.. beyondClimate.Order()]);

        IRandomInput[] Inputs(TailCase tails)
        {
            var drawn = VineInput.Create(vine, uniforms, model.Inputs(vine, given.Length, missing, tails));
            return [LimitedInput.Apply(drawn, SeaLimits.Among(read))];
        }
    }

    /// <summary>The climate's model, and its vine for each set of observed variables that has been met.</summary>
    private sealed record ClimateWithConditionals(
        [property: JsonPropertyName("model")] JointModel Model,
        [property: JsonPropertyName("conditionals")] ConditionalFit[] Conditionals
    )
    {
        [JsonPropertyName("directions")]
        public DirectionSample[] Directions { get; init; } = [];

        public static StateKey<ClimateWithConditionals> Key { get; } = new("climate");

        public static ClimateWithConditionals Empty { get; } = new(JointModel.Empty, []);
    }
}
