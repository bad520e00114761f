using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Reliability.Draws;

/// <summary>Numbers the parts of formulas from 1, so that parts that are written alike get the same number.</summary>
internal sealed class Shapes
{
    private readonly Dictionary<(Instruction? Instruction, string Operands), int> numbers = [];

    /// <param name="instruction">The part's last instruction; null for anything else that needs a number.</param>
    /// <param name="operands">The numbers of its operands.</param>
    public int Number(Instruction? instruction, params IEnumerable<int> operands)
    {
        var key = (instruction, string.Join(' ', operands));
        numbers.TryAdd(key, numbers.Count + 1);
        return numbers[key];
    }
}
