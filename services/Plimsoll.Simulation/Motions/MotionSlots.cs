using Plimsoll.Domain.Motions;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Simulation.Motions;

/// <summary>
/// Puts an observed step's motions into an asset's formulas. Each motion gets two further slots of the environment, for
/// its size and its period, and each call with the sea's own hs and tp becomes that size times a multiple.
/// </summary>
/// <param name="motions">The motions that are called with the sea's own hs and tp.</param>
/// <param name="errors">What has been learned of each one's error.</param>
/// <param name="firstSlot">The first slot that the asset does not use.</param>
/// <param name="step">The length of a step.</param>
internal sealed class MotionSlots(Motion[] motions, FormError[] errors, int firstSlot, long step)
{
    public int SlotCount => firstSlot + (2 * motions.Length);

    /// <summary>Whether anything has been learned from the site's spectra.</summary>
    public bool HasSeenSpectra => Array.Exists(errors, error => error.Days > 0);

    /// <summary>The motions that some formulas call with the sea's own hs and tp.</summary>
    public static Motion[] OwnCallsIn(IEnumerable<Expression> formulas)
    {
        var called = new List<Motion>();
        foreach (var formula in formulas)
        {
            MotionFormulas.WithOwnCalls(formula, (motion, score) =>
            {
                called.Add(motion);
                return [score];
            });
        }

        return [.. called.Distinct()];
    }

    /// <summary>Where a motion stands among those of a <see cref="MotionSea"/>.</summary>
    public int NumberOf(Motion motion) => Array.IndexOf(motions, motion);

    /// <summary>The seas of a step. One is left out if it has neither a spectrum nor hs and tp.</summary>
    public List<MotionSea> SeasOf(SeaState step)
    {
        var seas = new List<MotionSea>();
        foreach (var sea in SpectralSea.AllIn(step))
        {
            var inSea = motions
                .Select((motion, number) => motion.In(sea, errors[number]))
                .OfType<MotionInSea>()
                .ToArray();
            if (inSea.Length == motions.Length)
            {
                seas.Add(new MotionSea(sea.Values, sea.Share, inSea));
            }
        }

        return seas;
    }

    /// <summary>A sea's value in each slot, with the sizes that a function gives.</summary>
    public double[] Environment(MotionSea sea, Func<MotionInSea, double> sizeOf)
    {
        var values = new double[SlotCount];
        sea.Values.CopyTo(values, 0);
        foreach (var (number, motion) in sea.Motions.Index())
        {
            values[firstSlot + (2 * number)] = sizeOf(motion);
            values[firstSlot + (2 * number) + 1] = motion.Level.Period;
        }

        return values;
    }

    /// <param name="formula">One of the asset's formulas.</param>
    /// <param name="withError">
    /// Whether the sizes are those of the assumed form, whose error the score then stands for too.
    /// </param>
    public Expression Rewrite(Expression formula, bool withError) =>
        MotionFormulas.WithOwnCalls(formula, (motion, score) =>
            [
                Read(firstSlot + (2 * NumberOf(motion))),
                .. MultipleOf(motion, score, withError),
                new Instruction(Operation.Multiply),
            ]
        );

    /// <summary>The same for a whole structure, under the evidence that it was bound with.</summary>
    public Structure Rewrite(Structure structure, IReadOnlyDictionary<string, bool> evidence, bool withError)
    {
        Expression Rewritten(Expression formula) => Rewrite(formula, withError);
        var limitStates = structure.LimitStates.Select(Rewritten).ToList();
        var network = structure.Network is { } own ? MotionFormulas.WithLoads(own, Rewritten).Given(evidence) : null;
        var values = structure.NewBatch();
        var constants = Enumerable.Range(0, firstSlot).Where(structure.IsConstant);
        var rebuilt = new Structure(
            limitStates,
            SlotCount,
            constants.Select(slot => (slot, values[slot].Common)),
            structure.Lasting,
            structure.PerStep.SkipLast(structure.Responses.Length),
            structure.Responses,
            network?.Loads.SelectMany(load => load.Slots)
        );
        return rebuilt.WithLimitStates(limitStates) with { Network = network };
    }

    private static Instruction Read(int slot) => new(Operation.Variable, Slot: slot);

    private Instruction[] MultipleOf(Motion motion, Instruction score, bool withError)
    {
        var number = NumberOf(motion);
        var seconds = new Instruction(Operation.Number, step);
        if (withError && motion.HasError(errors[number]))
        {
            var call = new Instruction(Operation.Call, Function: motion.MultipleUnder(errors[number], step));
            return [Read((int)SeaVariable.Hs), Read((int)SeaVariable.Tp), seconds, score, call];
        }

        if (motion.Response.FixedMultiple is { } multiple)
        {
            return [new Instruction(Operation.Number, multiple)];
        }

        var period = Read(firstSlot + (2 * number) + 1);
        return [period, seconds, score, new Instruction(Operation.Call, Function: motion.MultipleOfKnownSize)];
    }
}
