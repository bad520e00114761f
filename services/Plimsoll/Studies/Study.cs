using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Models;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Margins;

namespace Plimsoll.Studies;

/// <summary>What a design study works on: a problem, or an asset with its metamodels and its site's climate.</summary>
/// <param name="Structure">Its structure.</param>
/// <param name="Names">The name of the variable in each slot; empty for one that has none.</param>
/// <param name="Vocabulary">What its formulas may use besides.</param>
internal sealed record Study(Structure Structure, string[] Names, Vocabulary Vocabulary)
{
    /// <summary>Null for a problem.</summary>
    public Asset? Asset { get; init; }

    /// <summary>The length of a step, if it is an asset.</summary>
    public long Step { get; init; }

    public FittedSite? Fitted { get; init; }

    /// <summary>Asks an asset's solvers for the runs that another version of its structure calls for, and gives that with the new metamodels.</summary>
    public Func<Structure, Structure> Refined { get; init; } = structure => structure;

    /// <exception cref="BadInputException">It has faults, or reads what the limit states do not.</exception>
    public Expression Formula(string flag, string text)
    {
        var formula = ExpressionParser.Parse(text, Names, out var errors, Vocabulary)
            ?? throw new BadInputException($"{flag}, at character {errors[0].Column}: {errors[0].Message}");
        return
            formula.Slots.Where(slot => !Structure.Reads.Contains(slot) && !Structure.IsConstant(slot)).ToList()
                is [var unread, ..]
            ? throw new BadInputException(
                $"{flag} reads {NameOf(unread)}, which no limit state does. Add one that does."
            )
            : formula;
    }

    public string NameOf(int slot) =>
        Names.ElementAtOrDefault(slot) is { Length: > 0 } name ? name
        : Array.Find(Structure.Responses, response => response.ScatterSlot == slot) is { } scattered
            ? $"scatter_of_{Names[scattered.Slot]}"
        : slot >= Asset?.Network?.CapacitySlot ? $"network_capacity_{slot - Asset.Network.CapacitySlot + 1}"
        : "largest_of_step";

    /// <summary>The sea that a structure still reads, drawn from the climate.</summary>
    /// <exception cref="BadInputException">There is no climate of it, or only part of the sea is fixed.</exception>
    public IRandomInput[] Sea(Structure structure, TailCase tails = TailCase.Central)
    {
        var wanted = Array.ConvertAll(structure.Environment, slot => (SeaVariable)slot);
        var listed = string.Join(" and ", structure.Environment.Select(NameOf));
        var model = Fitted?.Climate ?? JointModel.Empty;
        return wanted.Length == 0 ? []
            : wanted.Length < Asset!.Variables.Length
                ? throw new BadInputException(
                    $"part of the sea state is fixed, and {listed} is not. Fix all that the asset reads, with --given."
                )
            : !wanted.All(model.Variables.Contains)
                ? throw new BadInputException(
                    $"{Asset.Name} reads {listed}. Name data files with at least 10 days of that, or fix a sea state with --given."
                )
            :
            [
                LimitedInput.Of(
                    VineInput.Of(model.Vine, [], model.Inputs(model.Vine, 0, wanted, tails)),
                    SeaLimits.Among(wanted)
                ),
            ];
    }
}
