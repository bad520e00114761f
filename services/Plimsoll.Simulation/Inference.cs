using System.Text.Json.Serialization;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Models;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>Draws the variables that a sea state lacks from the climate's vine, given those that it has.</summary>
internal sealed class Inference(IState state)
{
    private readonly Remembered<StoredClimate> climate = new(state, "climate", new StoredClimate(JointModel.Empty, []));

    private StoredClimate Current
    {
        get => climate.Value;
        set => climate.Value = value;
    }

    public void Save() => climate.Save();

    public void Apply(ClimateFit fit) => Current = new StoredClimate(fit.Model, []);

    public void Apply(ConditionalFit fit) => Current = Current with { Conditionals = [.. Current.Conditionals, fit] };

    /// <returns>
    /// The missing variables as a random input, and the given ones that lie beyond all that the climate has seen.
    /// Null if the climate does not know a missing variable, or knows none of the given ones.
    /// </returns>
    public (Func<TailCase, IRandomInput> Drawn, SeaVariable[] OutOfRange)? Draw(SeaVariable[] missing, SeaState sea)
    {
        var model = Current.Model;
        var given = Array.FindAll(model.Variables, sea.Has);
        if (
            !missing.All(model.Variables.Contains)
            || Array.Find(Current.Conditionals, fit => fit.Given.SequenceEqual(given)) is not { Vine: var vine }
        )
        {
            return null;
        }

        double Value(int column) => sea.Values[(int)model.Variables[column]];
        var known = vine.Order[..given.Length];
        var uniforms = Array.ConvertAll(known, column =>
            StandardNormal.Cdf(model.Margins[column].Central.ScoreOf(Value(column)))
        );
        var outOfRange = known.Where(column =>
            Value(column) < model.Margins[column].Smallest || Value(column) > model.Margins[column].Largest
        );
        return (
            tails => VineInput.Of(vine, uniforms, model.Inputs(vine, given.Length, missing, tails)),
            [.. outOfRange.Select(column => model.Variables[column]).Order()]
        );
    }

    private sealed record StoredClimate(
        [property: JsonPropertyName("model")] JointModel Model,
        [property: JsonPropertyName("conditionals")] ConditionalFit[] Conditionals
    );
}
