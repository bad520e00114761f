namespace Plimsoll.Reliability.Problems;

/// <summary>
/// A physical limit between two variables that are not negative: larger ≥ factor × smaller^power.
/// <paramref name="Smaller"/> and <paramref name="Larger"/> are their slots.
/// </summary>
internal sealed record PairLimit(int Smaller, int Larger, double Factor, double Power)
{
    /// <summary>The least value that the larger variable may take.</summary>
    public double LeastLarger(double smaller) => Factor * Math.Pow(Math.Max(0, smaller), Power);

    /// <summary>The greatest value that the smaller variable may take.</summary>
    public double GreatestSmaller(double larger) => Math.Pow(Math.Max(0, larger) / Factor, 1 / Power);

    /// <summary>
    /// Moves a value that breaks the limit onto it: the larger if that was drawn, or else the smaller. Observed values
    /// are never moved.
    /// </summary>
    public void Enforce(ref double smaller, ref double larger, bool largerIsDrawn)
    {
        if (largerIsDrawn)
        {
            larger = Math.Max(larger, LeastLarger(smaller));
        }
        else
        {
            smaller = Math.Min(smaller, GreatestSmaller(larger));
        }
    }
}
