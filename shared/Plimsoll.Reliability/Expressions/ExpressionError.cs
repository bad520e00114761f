namespace Plimsoll.Reliability.Expressions;

/// <summary>What is wrong with a formula, and at which of its characters (from 1).</summary>
internal sealed record ExpressionError(int Column, string Message);
