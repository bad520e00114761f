using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text.Json.Serialization;
using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Models.Forecasts;

/// <summary>
/// The scale on which a past course of a variable is moved to start from the present: a height or a speed by a factor,
/// a level by a shift, and a direction by a turn.
/// </summary>
/// <param name="Variable">The variable.</param>
/// <param name="Offset">What is added before the log is taken, so that a calm gives no huge factors.</param>
internal sealed record MovingScale(
    [property: JsonPropertyName("variable")] SeaVariable Variable,
    [property: JsonPropertyName("offset")] double Offset
)
{
    private const double FullTurn = 360;

    // A dead calm could not be scaled up to a forecast peak.
    private const double LeastShareOfOffset = 1e-3;

    // The offset as a share of the usual size, for a variable that has calms and for any other.
    private const double OffsetWithCalms = 0.5;
    private const double OffsetWithoutCalms = 0.02;

    private bool IsLogarithmic => !Variable.IsDirection() && !Variable.IsLevel();

    /// <param name="variable">The variable.</param>
    /// <param name="usual">Its usual size.</param>
    public static MovingScale For(SeaVariable variable, double usual)
    {
        var hasCalms = variable is SeaVariable.WindSpeed or SeaVariable.WindGust or SeaVariable.CurrentSpeed;
        var share = hasCalms ? OffsetWithCalms : OffsetWithoutCalms;
        return new MovingScale(variable, Math.Max(1e-6, Math.Abs(usual) * share));
    }

    /// <summary>A value on this scale. NaN stays NaN.</summary>
    public double From(double value) => IsLogarithmic ? Math.Log(Math.Max(0, value) + Offset) : value;

    /// <summary>The change from one place on this scale to another; for a direction, the shorter way round.</summary>
    public double Change(double from, double to)
    {
        var change = to - from;
        return Variable.IsDirection() ? change - (FullTurn * Math.Round(change / FullTurn)) : change;
    }

    /// <summary>Turns places on this scale back into values, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restore(Span<Lanes> places)
    {
        if (IsLogarithmic)
        {
            var offset = Lane.All(Offset);
            foreach (ref var place in places)
            {
                place = Lane.Max(Lane.Exp(place) - offset, LeastShareOfOffset * offset);
            }
        }
        else if (Variable.IsDirection())
        {
            foreach (ref var place in places)
            {
                place -= FullTurn * Vector512.Floor(place / FullTurn);
            }
        }
    }
}
