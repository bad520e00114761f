using Plimsoll.Statistics.Margins;

namespace Plimsoll.Statistics.Contours;

/// <summary>One variable of a contour.</summary>
/// <param name="Values">The observations, in time order.</param>
/// <param name="Support">The values that the variable can take.</param>
internal sealed record ContourVariable(double[] Values, Support Support);
