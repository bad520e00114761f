namespace Plimsoll.Statistics.Extremes;

/// <summary>A return level that is known from outside a record.</summary>
/// <param name="Rate">How many storms a year pass it.</param>
/// <param name="Level">The level, above 0.</param>
/// <param name="LogDeviation">The standard error of its logarithm.</param>
internal sealed record TailAnchor(double Rate, double Level, double LogDeviation);
