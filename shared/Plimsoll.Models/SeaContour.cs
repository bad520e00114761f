using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Contours;

namespace Plimsoll.Models;

/// <summary>
/// The environmental contours of two sea-state variables. The wave height leads wherever it is one of them, and
/// otherwise the wind speed, so their order then changes only the order of the output.
/// </summary>
internal sealed class SeaContour
{
    // At equal steepness a period grows as the square root of the wave height.
    private const double PeriodPower = 0.5;

    private readonly PairLimit[] limits;
    private readonly bool isSwapped;
    private readonly ConditionalModel model;

    /// <param name="variables">The two variables.</param>
    /// <param name="columns">Their complete rows, in time order.</param>
    /// <param name="interval">The usual seconds between rows.</param>
    /// <exception cref="FitException">A variable does not vary enough.</exception>
    public SeaContour(SeaVariable[] variables, double[][] columns, long interval)
    {
        limits = SeaLimits.Among(variables);
        isSwapped =
            variables[1] == SeaVariable.Hs || (variables[0] != SeaVariable.Hs && variables[1] == SeaVariable.WindSpeed);
        var leading = isSwapped ? 1 : 0;
        var following = 1 - leading;
        var isPeriodGivenHeight = variables[leading] == SeaVariable.Hs && variables[following].IsPeriod();
        var rowsInDay = (int)Math.Max(1, Duration.Day / interval);
        model = new ConditionalModel(
            new(columns[leading], SeaLimits.SupportOf(variables[leading])),
            new(columns[following], SeaLimits.SupportOf(variables[following])),
            rowsInDay,
            isPeriodGivenHeight ? PeriodPower : 0
        );
    }

    /// <param name="method">How the contour is constructed.</param>
    /// <param name="probability">The length of a sea state over the return period.</param>
    public Contour At(ContourMethod method, double probability)
    {
        var points = new List<(double X, double Y)>();
        foreach (var (leading, fitted) in Contour.Draw(model, method, probability).Points)
        {
            // The fitted model reaches seas that cannot exist, such as waves steeper than breaking ones.
            var following = limits.Select(limit => limit.LeastLarger(leading)).Append(fitted).Max();
            points.Add(isSwapped ? (following, leading) : (leading, following));
        }

        return new Contour([.. points]);
    }
}
