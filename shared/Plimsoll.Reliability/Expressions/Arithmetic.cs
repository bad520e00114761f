using System.Numerics.Tensors;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Expressions;

/// <summary>
/// What the operations mean. NaN passes through all of them, comparisons included, except from the branch that an if
/// does not take.
/// </summary>
internal static class Arithmetic
{
    /// <summary>Applies an operation at one point. Operands beyond those that it takes are not used.</summary>
    public static double Apply(Operation operation, double a, double b = 0, double c = 0) =>
        operation switch
        {
            Operation.Negate => -a,
            Operation.Abs => Math.Abs(a),
            Operation.Sqrt => Math.Sqrt(a),
            Operation.Exp => Math.Exp(a),
            Operation.Log => Math.Log(a),
            Operation.Sin => Math.Sin(a),
            Operation.Cos => Math.Cos(a),
            Operation.Add => a + b,
            Operation.Subtract => a - b,
            Operation.Multiply => a * b,
            Operation.Divide => a / b,
            Operation.Min => Math.Min(a, b),
            Operation.Max => Math.Max(a, b),
            Operation.If when double.IsNaN(a) => a,
            Operation.If => a != 0 ? b : c,

            // The rest would lose a NaN: Math.Pow(1, NaN) is 1, and a comparison with NaN is true or false.
            _ when double.IsNaN(a) || double.IsNaN(b) => double.NaN,
            Operation.Power => Math.Pow(a, b),
            Operation.Less => a < b ? 1 : 0,
            Operation.LessOrEqual => a <= b ? 1 : 0,
            Operation.Greater => a > b ? 1 : 0,
            Operation.GreaterOrEqual => a >= b ? 1 : 0,
            Operation.Equal => a == b ? 1 : 0,
            Operation.NotEqual => a != b ? 1 : 0,
            _ => throw new ArgumentOutOfRangeException(nameof(operation)),
        };

    /// <summary>Applies an operation at each point. Operands beyond those that it takes may be empty.</summary>
    public static void Apply(
        Operation operation,
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> c,
        Span<double> result
    )
    {
        switch (operation)
        {
            case Operation.Negate:
                TensorPrimitives.Negate(a, result);
                break;
            case Operation.Abs:
                TensorPrimitives.Abs(a, result);
                break;
            case Operation.Sqrt:
                TensorPrimitives.Sqrt(a, result);
                break;
            case Operation.Exp:
                Simd.Exp(a, result);
                break;
            case Operation.Log:
                Simd.Log(a, result);
                break;
            case Operation.Add:
                TensorPrimitives.Add(a, b, result);
                break;
            case Operation.Subtract:
                TensorPrimitives.Subtract(a, b, result);
                break;
            case Operation.Multiply:
                TensorPrimitives.Multiply(a, b, result);
                break;
            case Operation.Divide:
                TensorPrimitives.Divide(a, b, result);
                break;
            case Operation.Min:
                TensorPrimitives.Min(a, b, result);
                break;
            case Operation.Max:
                TensorPrimitives.Max(a, b, result);
                break;
            default:
                for (var i = 0; i < result.Length; i++)
                {
                    result[i] = Apply(operation, a[i], b.IsEmpty ? 0 : b[i], c.IsEmpty ? 0 : c[i]);
                }

                break;
        }
    }

    /// <summary>Raises every point to one exponent. Squares and cubes, the usual ones, are multiplications.</summary>
    public static void Power(ReadOnlySpan<double> x, double exponent, Span<double> result)
    {
        if (exponent == 2)
        {
            TensorPrimitives.Multiply(x, x, result);
            return;
        }

        for (var i = 0; i < result.Length; i++)
        {
            result[i] = exponent == 3 ? x[i] * x[i] * x[i] : Apply(Operation.Power, x[i], exponent);
        }
    }
}
