using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Networks;

namespace Plimsoll.Domain.Motions;

/// <summary>Rewrites the calls of motions in compiled formulas.</summary>
internal static class MotionFormulas
{
    private static readonly Instruction OwnHs = new(Operation.Variable, Slot: (int)SeaVariable.Hs);
    private static readonly Instruction OwnTp = new(Operation.Variable, Slot: (int)SeaVariable.Tp);

    /// <summary>The motions that some formulas call.</summary>
    public static IEnumerable<Motion> CalledBy(IEnumerable<Expression> formulas) =>
        formulas
            .SelectMany(formula => formula.Program)
            .Select(step => step.Function?.Owner)
            .OfType<Motion>()
            .Distinct();

    /// <summary>A formula whose motions are other functions of the same arguments.</summary>
    public static Expression WithFunctions(Expression formula, IReadOnlyDictionary<Motion, Function> functions) =>
        new([
            .. formula.Program.Select(step =>
                step.Function?.Owner is Motion motion ? step with { Function = functions[motion] } : step
            ),
        ]);

    /// <summary>
    /// A formula with something else in place of each motion that is called with the sea's own hs and tp.
    /// </summary>
    /// <param name="formula">The formula.</param>
    /// <param name="replace">Gives the instructions for a motion, from the one that reads the call's score.</param>
    public static Expression WithOwnCalls(Expression formula, Func<Motion, Instruction, Instruction[]> replace)
    {
        var program = new List<Instruction>();

        // Where each value on the stack begins in the new program.
        var starts = new List<int>();
        foreach (var instruction in formula.Program)
        {
            var first = starts.Count - instruction.Arity;
            var start = instruction.Arity == 0 ? program.Count : starts[first];
            if (instruction.Function?.Owner is Motion motion && ReadsOwnSea(start, starts[first + 2]))
            {
                var replacement = replace(motion, program[^1]);
                program.RemoveRange(start, program.Count - start);
                program.AddRange(replacement);
            }
            else
            {
                program.Add(instruction);
            }

            starts.RemoveRange(first, instruction.Arity);
            starts.Add(start);
        }

        return new Expression([.. program]);

        bool ReadsOwnSea(int start, int startOfThird) =>
            startOfThird == start + 2 && program[start] == OwnHs && program[start + 1] == OwnTp;
    }

    /// <summary>A network with its loads rewritten, and no evidence.</summary>
    public static FailureNetwork WithLoads(FailureNetwork network, Func<Expression, Expression> rewrite)
    {
        Resistance Rewrite(Resistance resistance) => resistance with { Load = rewrite(resistance.Load) };
        var components = Array.ConvertAll(network.Components, component =>
            component with
            {
                Resistances = Array.ConvertAll(component.Resistances, Rewrite),
            }
        );
        return new FailureNetwork(components, network.Top);
    }
}
