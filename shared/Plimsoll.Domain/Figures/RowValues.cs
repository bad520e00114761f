using Plimsoll.Statistics;

namespace Plimsoll.Domain.Figures;

/// <summary>Puts figures into a row's known values, which are kept by column, and takes them out.</summary>
internal static class RowValues
{
    /// <summary>Sets a probability and the ends of its interval, if it is known.</summary>
    public static void Set(this Dictionary<string, double> values, FigureDefinition figure, Estimate? estimate)
    {
        if (estimate is { } known)
        {
            values[figure.Column] = known.Value;
            values[figure.Low] = known.Low;
            values[figure.High] = known.High;
        }
    }

    public static Estimate? EstimateOf(this Dictionary<string, double> values, FigureDefinition figure) =>
        values.TryGetValue(figure.Column, out var value)
            ? new Estimate(value, values[figure.Low], values[figure.High])
            : null;
}
