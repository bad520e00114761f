namespace Plimsoll.Reliability.Expressions;

/// <summary>A value for each point of a batch, or one value for them all.</summary>
/// <param name="Common">The value of every point, if <paramref name="Values"/> is null.</param>
/// <param name="Values">The value of each point. The array may be longer than the batch.</param>
internal readonly record struct Operand(double Common, double[]? Values = null)
{
    public bool IsCommon => Values is null;

    public static Operand PerPoint(double[] values) => new(0, values);

    public double At(int point) => Values is null ? Common : Values[point];
}
