using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Domain.Motions;

/// <summary>
/// A call of a motion in eight seas, as two look-ups. Its operands are hs, tp, the waves' angle if that varies, the
/// length of a step, and the score.
/// </summary>
/// <param name="levels">The motion's sizes; null if the call gives only the multiple of its size.</param>
/// <param name="multiples">The multiples.</param>
/// <param name="heightPower">The power of the waves' height as which the motion grows.</param>
/// <param name="isUnderError">See <see cref="AssumedLevels.At"/>.</param>
/// <param name="operands">The nodes of the operands.</param>
internal sealed class MotionCall(
    AssumedLevels? levels,
    MultipleTable multiples,
    int heightPower,
    bool isUnderError,
    int[] operands
) : LaneCall
{
    private const int OperandsWithAngle = 5;

    // The seas that were last looked up, and what was found.
    private Lanes hs = Lane.All(double.NaN);
    private Lanes tp = Lane.All(double.NaN);
    private Lanes angle;
    private Lanes sizes;
    private MultipleTable.Places places;
    private Lanes score;
    private Lanes result;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Lanes Apply(Lanes[] values)
    {
        var newAngle = operands.Length == OperandsWithAngle ? values[operands[2]] : Lanes.Zero;
        if (values[operands[0]] != hs || values[operands[1]] != tp || newAngle != angle)
        {
            LookUp(values[operands[0]], values[operands[1]], newAngle);
        }

        // A search moves one variable at a time, so the score often stays as it was.
        if (values[operands[^1]] != score)
        {
            score = values[operands[^1]];
            result = sizes * multiples.At(places, score);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LookUp(Lanes newHs, Lanes newTp, Lanes newAngle)
    {
        var logTp = Lane.Log(newTp);
        hs = newHs;
        tp = newTp;
        angle = newAngle;
        score = Lane.All(double.NaN);
        var logHs = Lane.Log(hs);
        multiples.Locate(logHs, logTp, out places);
        var scale = heightPower == 1 ? hs : hs * hs;
        var found = levels is null ? Lanes.One : scale * levels.UnitSizes(logHs, logTp, angle, isUnderError);
        var isDefined = Vector512.GreaterThanOrEqual(hs, Lanes.Zero) & Lane.Above(tp, 0) & Vector512.IsFinite(angle);
        sizes = Lane.Where(isDefined, found, Lane.All(double.NaN));
    }
}
