namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// A function of a positive number that rises from 0. Structs implement it, so that a search allocates nothing.
/// </summary>
internal interface IRisingFunction
{
    (double Value, double Slope) At(double x);
}
