using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Models;
using Plimsoll.Reliability.Draws;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Margins;

namespace Plimsoll.Studies.Inputs;

/// <summary>What a design study works on: a problem, or an asset with its metamodels and its site's climate.</summary>
/// <param name="Structure">The variables and the limit states.</param>
/// <param name="Names">The name of the variable in each slot; empty for one that has none.</param>
/// <param name="Vocabulary">What a formula may use besides the variables.</param>
internal sealed record StudySubject(Structure Structure, string[] Names, Vocabulary Vocabulary)
{
    private const string ShortTable =
        "a motion's table does not cover the periods of storms, from 6.4 s to 20 s, so that motion may be too low. "
        + "Extend the table.";

    private const string NoDirections =
        "the site's spectra have no directions, so a swell from another side is missed, and a motion may be too low. "
        + "Add NDBC's directional files.";

    private const string NoClimate =
        "the record lacks 300 days of all seasons, so it is no climate, "
        + "and these figures hold only for weather like its own.";

    /// <summary>Null for a problem.</summary>
    public Asset? Asset { get; init; }

    /// <summary>The length of an asset's step, in seconds.</summary>
    public long Step { get; init; }

    /// <summary>Null if no data files were named.</summary>
    public FittedSite? Fitted { get; init; }

    /// <summary>
    /// Asks an asset's solvers for the runs that another version of its structure needs, and returns that version with
    /// the new metamodels.
    /// </summary>
    public Func<Structure, Structure> Refine { get; init; } = structure => structure;

    /// <summary>Why a figure of the asset's motions may be too low; empty if there is no reason.</summary>
    public string[] MotionWarnings => [.. (Asset?.MotionRemarks ?? []).Select(WarningOfMotions).OfType<string>()];

    /// <summary>Whether a structure reads a climate or a metamodel, and so has a light and a heavy case.</summary>
    public static bool RestsOnFits(Structure structure) => structure is not { Environment: [], Responses: [] };

    /// <summary>What is doubtful about the climate from which a structure's steps are drawn, if it reads one.</summary>
    public IEnumerable<string> StepClimateWarnings(Structure structure)
    {
        if (structure.Environment.Length == 0 || Fitted?.Storms is not { } storms)
        {
            return [];
        }

        if (storms.Climate is { } climate)
        {
            return climate.Remarks.Select(WarningOfSteps);
        }

        return storms.WhyNone is { } why && why.Reason != Reason.TooLittleData && why.Reason != Reason.MissingSeasons
            ? [WarningOfSteps(why)]
            : [NoClimate];
    }

    /// <param name="flag">The option that gave the formula, for messages.</param>
    /// <param name="text">The formula, as the user wrote it.</param>
    /// <exception cref="BadInputException">The formula has faults, or reads what no limit state does.</exception>
    public Expression ParseFormula(string flag, string text)
    {
        var formula = ExpressionParser.Parse(text, Names, out var errors, Vocabulary);
        if (formula is null)
        {
            throw new BadInputException($"{flag}, at character {errors[0].Column}: {errors[0].Message}");
        }

        foreach (var slot in formula.Slots)
        {
            if (!Structure.Reads.Contains(slot) && !Structure.IsConstant(slot))
            {
                throw new BadInputException(
                    $"{flag} reads {NameOf(slot)}, which no limit state does. Add one that does."
                );
            }
        }

        return Asset is { DrawSlots.Length: > 0 } asset ? WithDraws(flag, formula, asset) : formula;
    }

    /// <summary>The user's name for a variable, or a made-up name for one that the structure adds itself.</summary>
    public string NameOf(int slot)
    {
        if (Names.ElementAtOrDefault(slot) is { Length: > 0 } name)
        {
            return name;
        }

        if (Array.Find(Structure.Responses, response => response.ScatterSlot == slot) is { } scattered)
        {
            return $"scatter_of_{Names[scattered.Slot]}";
        }

        if (Array.IndexOf(Asset?.DrawSlots ?? [], slot) is > 0 and var draw)
        {
            return $"largest_of_step_{draw + 1}";
        }

        if (Asset?.Network is { } network && slot >= network.CapacitySlot)
        {
            return $"network_capacity_{slot - network.CapacitySlot + 1}";
        }

        return "largest_of_step";
    }

    /// <summary>The sea state that a structure reads, drawn from the climate; empty if all of it is fixed.</summary>
    /// <exception cref="BadInputException">Only part of the sea state is fixed, or the climate lacks some.</exception>
    public IRandomInput[] SeaInputs(Structure structure, TailCase tails = TailCase.Central)
    {
        var variables = Array.ConvertAll(structure.Environment, slot => (SeaVariable)slot);
        if (variables.Length == 0)
        {
            return [];
        }

        var names = string.Join(" and ", structure.Environment.Select(NameOf));
        if (variables.Length < Asset!.Variables.Length)
        {
            throw new BadInputException(
                $"part of the sea state is fixed, and {names} is not. Fix all that the asset reads, with --given."
            );
        }

        var climate = Fitted?.Climate ?? JointModel.Empty;
        if (!variables.All(climate.Variables.Contains))
        {
            throw new BadInputException(
                $"{Asset.Name} reads {names}. "
                    + "Name data files with at least 10 days of that, or fix a sea state with --given."
            );
        }

        var sea = VineInput.Create(climate.Vine, [], climate.Inputs(climate.Vine, 0, variables, tails));
        return [LimitedInput.Apply(sea, SeaLimits.Among(variables))];
    }

    private static string? WarningOfMotions(Reason reason)
    {
        if (reason == Reason.BeyondTable)
        {
            return ShortTable;
        }

        return reason == Reason.AssumedSpreading ? NoDirections : null;
    }

    // Only the storms of pf_year are filled in. The climate of steps is fitted to what was observed.
    private static string WarningOfSteps(Remark remark) =>
        remark.Reason == Reason.LowerBound || remark.Reason == Reason.OutagesFilled
            ? $"the storms' status is {remark}. "
                + "The steps lack the storms in those outages, so the risk may be far higher."
            : $"the storms' status is {remark}.";

    // The formula is taken as a load. It borrows the asset's draws, since it can read no slot that the asset lacks.
    private static Expression WithDraws(string flag, Expression formula, Asset asset)
    {
        int SlotOfDraw(int number)
        {
            if (number >= asset.DrawSlots.Length)
            {
                throw new BadInputException(
                    $"{flag} needs more separate draws of the step's largest values than the limit states have. "
                        + "Add a limit state that uses it."
                );
            }

            return asset.DrawSlots[number];
        }

        var draws = new StepDraws(asset.Ranges, SlotOfDraw);
        draws.Add(formula, Harm.Rise);
        draws.Settle();
        return draws.Load(formula);
    }
}
