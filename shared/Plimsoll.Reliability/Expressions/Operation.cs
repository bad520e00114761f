namespace Plimsoll.Reliability.Expressions;

/// <summary>
/// The operations, grouped by how many operands they take. Arities and comparisons are told by ranges of this order.
/// </summary>
internal enum Operation
{
    Number,
    Variable,

    Negate,
    Abs,
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,

    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,

    If,

    Call,
}
