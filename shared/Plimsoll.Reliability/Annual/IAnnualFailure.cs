namespace Plimsoll.Reliability.Annual;

/// <summary>The failure of a structure, or of a part of it, within a year of storms.</summary>
internal interface IAnnualFailure
{
    /// <summary>Its probability in each climate.</summary>
    /// <param name="rates">The rates that it was prepared for, or an average of them.</param>
    /// <param name="shares">For each of their storms, the share of its arrivals that count; null if all do.</param>
    double[] ByClimate(StormRates rates, double[]? shares = null);
}
