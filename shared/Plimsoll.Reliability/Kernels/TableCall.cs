using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// A call that is read from a <see cref="FunctionTable"/>. The polynomials of the lanes are looked up once for each
/// sea, and then serve for any score.
/// </summary>
internal sealed class TableCall(FunctionTable table, int[] operands) : LaneCall
{
    private readonly int first = table.FirstAxis == FunctionTable.NoAxis ? -1 : operands[table.FirstAxis];
    private readonly int second = table.SecondAxis == FunctionTable.NoAxis ? -1 : operands[table.SecondAxis];
    private readonly int score = table.ScoreAxis == FunctionTable.NoAxis ? -1 : operands[table.ScoreAxis];

    // The two arguments that were last looked up, and the terms that were found.
    private readonly Lanes[] arguments = [Lane.All(double.NaN), Lane.All(double.NaN)];
    private readonly Lanes[] terms = new Lanes[FunctionTable.Terms];

    // A bit for each lane that the table does not hold.
    private int outside;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Lanes Apply(Lanes[] values)
    {
        var across = first < 0 ? Lanes.One : values[first];
        var up = second < 0 ? Lanes.One : values[second];
        if (across != arguments[0] || up != arguments[1])
        {
            arguments[0] = across;
            arguments[1] = up;
            outside = table.Read(across, up, terms);
        }

        var scores = score < 0 ? Lanes.Zero : values[score];
        var result = terms[0];
        if (score >= 0)
        {
            var place = Lane.Clamp(
                (scores - Lane.All(FunctionTable.MiddleScore)) * (1 / FunctionTable.ScoreReach),
                -1,
                1
            );
            var square = place * place;
            var low = terms[0] + (place * terms[1]) + (square * (terms[2] + (place * terms[3])));
            var high = terms[4] + (place * terms[5]) + (square * (terms[6] + (place * terms[7])));
            result = low + (square * square * high);
        }

        return outside == 0 ? result : CallOutside(result, scores);
    }

    private Lanes CallOutside(Lanes result, Lanes scores)
    {
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            if ((outside >> lane & 1) == 1)
            {
                result = result.WithElement(lane, table.Call(arguments[0][lane], arguments[1][lane], scores[lane]));
            }
        }

        return result;
    }
}
