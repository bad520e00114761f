namespace Plimsoll.Domain.Motions;

/// <summary>How strongly a sea moves something.</summary>
/// <param name="Size">Of a linear response its standard deviation σ. Of a slow drift, a typical largest value.</param>
/// <param name="Period">Of a linear response its mean period Tz. Of a slow drift, the sea's peak period.</param>
internal readonly record struct MotionLevel(double Size, double Period);
