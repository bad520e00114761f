namespace Plimsoll.Reliability.Expressions;

/// <summary>One step of a compiled expression, which runs on a stack.</summary>
/// <param name="Operation">What to do.</param>
/// <param name="Number">The constant that <see cref="Operation.Number"/> pushes.</param>
/// <param name="Slot">The variable that <see cref="Operation.Variable"/> pushes.</param>
/// <param name="Function">What <see cref="Operation.Call"/> calls.</param>
internal readonly record struct Instruction(
    Operation Operation,
    double Number = 0,
    int Slot = 0,
    Function? Function = null
)
{
    /// <summary>How many values it takes from the stack.</summary>
    public int Arity =>
        Operation switch
        {
            <= Operation.Variable => 0,
            <= Operation.Cos => 1,
            Operation.If => 3,
            Operation.Call => Function!.Trends.Length,
            _ => 2,
        };
}
