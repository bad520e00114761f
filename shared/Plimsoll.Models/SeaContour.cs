using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Contours;

namespace Plimsoll.Models;

/// <summary>The environmental contours of two sea-state variables. The wave height leads wherever it is one of them, so their order changes only the order of the output.</summary>
internal sealed class SeaContour
{
    private readonly SeaVariable[] variables;
    private readonly bool swapped;
    private readonly ConditionalModel model;

    /// <param name="variables">The two.</param>
    /// <param name="columns">Their complete rows, in time order.</param>
    /// <param name="interval">The usual seconds between rows.</param>
    /// <exception cref="FitException">A variable does not vary enough.</exception>
    public SeaContour(SeaVariable[] variables, double[][] columns, long interval)
    {
        this.variables = variables;
        swapped =
            variables[1] == SeaVariable.Hs || (variables[0] != SeaVariable.Hs && variables[1] == SeaVariable.WindSpeed);
        var (first, second) = swapped ? (1, 0) : (0, 1);
        var power = variables[first] == SeaVariable.Hs && variables[second].IsPeriod() ? 0.5 : 0;
        model = new(
            new(columns[first], SeaLimits.SupportOf(variables[first])),
            new(columns[second], SeaLimits.SupportOf(variables[second])),
            (int)Math.Max(1, Duration.Day / interval),
            power
        );
    }

    /// <param name="method">The method.</param>
    /// <param name="probability">The length of a sea state over the return period.</param>
    public Contour At(ContourMethod method, double probability)
    {
        var points = Contour
            .Of(model, method, probability)
            .Points.Select(point =>
                (point.X, Y: SeaLimits.Among(variables).Select(limit => limit.Least(point.X)).Append(point.Y).Max())
            );
        return new([.. points.Select(point => swapped ? (point.Y, point.X) : point)]);
    }
}
