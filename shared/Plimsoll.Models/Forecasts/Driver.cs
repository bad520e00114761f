using System.Text.Json.Serialization;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Models.Forecasts;

/// <summary>
/// An extreme whose coming value is forecast by regression, and to which the paths are scaled: the highest or the
/// lowest value of one variable in a period. It is regressed on a scale where higher is always rarer.
/// </summary>
/// <param name="Variable">The variable.</param>
/// <param name="Sign">1 for its highest value, and -1 for its lowest.</param>
/// <param name="Usual">Its median.</param>
/// <param name="Spread">Its standard deviation, which gives the scale of a level such as pressure.</param>
/// <param name="Floor">Lower values of a variable that is no level all count as this.</param>
internal sealed record Driver(
    [property: JsonPropertyName("variable")] SeaVariable Variable,
    [property: JsonPropertyName("sign")] int Sign,
    [property: JsonPropertyName("usual")] double Usual,
    [property: JsonPropertyName("spread")] double Spread,
    [property: JsonPropertyName("floor")] double Floor
)
{
    // A level is given about the spread that the log of a wave height has.
    private const double LevelScale = 0.4;

    // Errors are most alike over all seas on a scale between the log of a wave height and its square root.
    private bool TakesFourthRoot => Variable is SeaVariable.Hs or SeaVariable.Hmax || Variable.IsPeriod();

    /// <summary>A value on the scale of the regression. NaN stays NaN.</summary>
    public double Regressed(double value)
    {
        if (Variable.IsLevel())
        {
            return Sign * LevelScale * (value - Usual) / Spread;
        }

        var root = Math.Sqrt(Math.Max(value, Floor) / Usual);
        return Sign * (TakesFourthRoot ? 4 * (Math.Sqrt(root) - 1) : 2 * (root - 1));
    }

    /// <summary>The value at a level of that scale.</summary>
    public double ValueAt(double level)
    {
        var rising = Sign * level;
        if (Variable.IsLevel())
        {
            return Usual + (rising * Spread / LevelScale);
        }

        var root = Math.Max(0, 1 + (rising / (TakesFourthRoot ? 4 : 2)));
        var square = root * root;
        return Usual * (TakesFourthRoot ? square * square : square);
    }
}
