using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Models.Forecasts;

/// <summary>How the observations of one variable differ from its weather forecasts, on its moving scale.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Bias">The mean of the observed less the forecast.</param>
/// <param name="Leads">Some times since the issue, in seconds and rising.</param>
/// <param name="Spreads">The standard deviation about the bias at each.</param>
/// <param name="Memory">The seconds in which the correlation of the errors falls by a factor of e.</param>
internal sealed record GuidanceErrors(
    [property: JsonPropertyName("variable")] SeaVariable Variable,
    [property: JsonPropertyName("bias")] double Bias,
    [property: JsonPropertyName("leads")] double[] Leads,
    [property: JsonPropertyName("spreads")] double[] Spreads,
    [property: JsonPropertyName("memory")] double Memory
)
{
    /// <summary>
    /// The errors that are assumed until they are learned. They double from the first day to the sixth.
    /// </summary>
    /// <param name="variable">The variable.</param>
    /// <param name="size">Its present size, which gives a scale to a user's own variable.</param>
    public static GuidanceErrors Assumed(SeaVariable variable, double size)
    {
        var spread = variable switch
        {
            _ when variable.IsDirection() => 25,
            _ when variable.IsPeriod() => 0.15,
            SeaVariable.Pressure => 3,
            SeaVariable.AirTemp or SeaVariable.SeaTemp => 1.5,
            _ when variable.IsLevel() => 0.2 * Math.Abs(size),
            _ => 0.2,
        };
        return new GuidanceErrors(
            variable,
            0,
            [Duration.Day, 6 * Duration.Day],
            [spread, 2 * spread],
            12 * Duration.Hour
        );
    }

    /// <summary>The errors of taking a variable to stay as it is now.</summary>
    public static GuidanceErrors OfPersistence(SeaVariable variable, double size)
    {
        var spread = Assumed(variable, size).Spreads[0];
        return new GuidanceErrors(variable, 0, [0, Duration.Day], [2 * spread, 3 * spread], Duration.Day);
    }

    public double SpreadAt(double lead) => Piecewise.Linear(Leads, Spreads, lead);
}
