using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Domain.Motions;

/// <summary>
/// What formulas get for each unit of a motion's assumed size, by class of sea and by one normal score. That score
/// stands for both the step's largest peak and the error of the form, so the error costs a solver nothing. The table is
/// filled where it is read.
/// </summary>
/// <remarks>
/// The error lasts for longer than a step, while a score is drawn anew in each. So the table is made for the time that
/// the error lasts, and each step takes its share of that time's hazard.
/// </remarks>
internal sealed class MultipleTable
{
    private const double LowestScore = -4.5;
    private const double NodesPerScore = 4;
    private const int ScoreNodes = 56;
    private const double LastPlace = ScoreNodes - 1.000001;

    // A largest value is taken to be at least this share of its median, so that it has a logarithm.
    private const double LeastShareOfMedian = 0.01;

    private const int RowLength = SeaClasses.PeriodCount * ScoreNodes;

    private readonly IMotionResponse response;
    private readonly AssumedLevels levels;
    private readonly Func<int, ErrorLaw>? lawOf;
    private readonly double lasting;

    // For each node of a step's score, the score over the time that the error lasts.
    private readonly double[] lastingScores;
    private readonly double[] multiples = new double[SeaClasses.Count * ScoreNodes];
    private readonly bool[] isComputed = new bool[SeaClasses.Count];

    /// <param name="response">The motion.</param>
    /// <param name="levels">Its levels in the assumed form.</param>
    /// <param name="lawOf">The error in each class; null if there is none.</param>
    /// <param name="step">The length of a step in seconds.</param>
    /// <param name="lasting">For how many seconds an error lasts.</param>
    public MultipleTable(
        IMotionResponse response,
        AssumedLevels levels,
        Func<int, ErrorLaw>? lawOf,
        double step,
        double lasting
    )
    {
        this.response = response;
        this.levels = levels;
        this.lawOf = lawOf;
        this.lasting = lawOf is null ? step : lasting;
        lastingScores = [.. Enumerable.Range(0, ScoreNodes).Select(node => LastingScore(node, this.lasting / step))];
    }

    // Four pairs as their first and then their second numbers; and four numbers as pairs.
    private static Vector512<long> PairOrder => Vector512.Create(0, 2, 4, 6, 1, 3, 5, 7L);

    private static Vector512<long> EachTwice => Vector512.Create(0, 0, 1, 1, 2, 2, 3, 3L);

    public double At(double hs, double tp, double score)
    {
        var classes = SeaClasses.Around(hs, tp);
        Prepare(classes[0].Number);
        var place = Math.Clamp((score - LowestScore) * NodesPerScore, 0, LastPlace);
        var multiple = 0.0;
        foreach (var (number, weight) in classes)
        {
            var entry = (number * ScoreNodes) + (int)place;
            multiple += weight * double.Lerp(multiples[entry], multiples[entry + 1], place % 1);
        }

        return multiple;
    }

    /// <summary>Finds eight seas in the table, once for any number of scores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Places Locate(Lanes logHs, Lanes logTp)
    {
        var height = SeaClasses.Heights.PlaceOfLog(logHs);
        var period = SeaClasses.Periods.PlaceOfLog(logTp);
        var numbers = (Vector512.Floor(height) * SeaClasses.Periods.Count) + Vector512.Floor(period);
        var classes = Vector512.ConvertToInt64Native(numbers);
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            Prepare((int)classes[lane]);
        }

        return new Places(numbers * ScoreNodes, height - Vector512.Floor(height), period - Vector512.Floor(period));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes At(in Places places, Lanes scores)
    {
        var place = places.Start + Lane.Clamp((scores - Lane.All(LowestScore)) * NodesPerScore, 0, LastPlace);
        var entries = Vector512.ConvertToInt64Native(place);
        var first = InFourLanes(entries.GetLower(), places.AlongHeight.GetLower(), places.AlongPeriod.GetLower());
        var last = InFourLanes(entries.GetUpper(), places.AlongHeight.GetUpper(), places.AlongPeriod.GetUpper());
        var below = Vector512.Shuffle(first, PairOrder).WithUpper(Vector512.Shuffle(last, PairOrder).GetLower());
        var above = Vector512.Shuffle(last, PairOrder).WithLower(Vector512.Shuffle(first, PairOrder).GetUpper());
        return Lane.Lerp(below, above, place - Vector512.Floor(place));
    }

    private static double LastingScore(int node, double steps)
    {
        var logSurvival = steps * StandardNormal.LogCdf(LowestScore + (node / NodesPerScore));
        var score = -StandardNormal.Quantile(Math.Min(-NearZero.Expm1(logSurvival), 1 - 1e-12));
        return Math.Max(score, LogSum.LowestScore);
    }

    // For each of four seas, its multiples at the two scores around its own. Those lie side by side in the table.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes InFourLanes(Vector256<long> entries, Vector256<double> alongHeight, Vector256<double> alongPeriod)
    {
        var longer = Vector512.Shuffle(alongPeriod.ToVector512(), EachTwice);
        var lower = Lane.Lerp(PairsAt(entries, 0), PairsAt(entries, ScoreNodes), longer);
        var upper = Lane.Lerp(PairsAt(entries, RowLength), PairsAt(entries, RowLength + ScoreNodes), longer);
        return Lane.Lerp(lower, upper, Vector512.Shuffle(alongHeight.ToVector512(), EachTwice));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes PairsAt(Vector256<long> entries, int offset) =>
        Vector512.Create(
            Vector256.Create(PairAt(entries[0] + offset), PairAt(entries[1] + offset)),
            Vector256.Create(PairAt(entries[2] + offset), PairAt(entries[3] + offset))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<double> PairAt(long entry) => Vector128.Create(multiples, (int)entry);

    // A class is computed after the one below it, so the two upper corners of a cell vouch for all four.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prepare(int first)
    {
        var upper = first + SeaClasses.Periods.Count;
        if (!Volatile.Read(ref isComputed[upper]) || !Volatile.Read(ref isComputed[upper + 1]))
        {
            ComputeUpTo(upper);
            ComputeUpTo(upper + 1);
        }
    }

    private void ComputeUpTo(int last)
    {
        lock (isComputed)
        {
            var periods = SeaClasses.Periods.Count;
            for (var number = last % periods; number <= last; number += periods)
            {
                if (!isComputed[number])
                {
                    Compute(number);
                    Volatile.Write(ref isComputed[number], true);
                }
            }
        }
    }

    private void Compute(int number)
    {
        var hs = SeaClasses.HeightOf(number);
        var period = levels.Typical(hs, Math.Log(SeaClasses.PeriodOf(number))).Period;
        var multipleAt = WithError(score => response.Multiple(period, lasting, score), lawOf?.Invoke(number));

        // A higher sea of the same period never moves it less, whatever a few odd spectra say.
        var shrinking = Math.Exp(-response.HeightPower * SeaClasses.Heights.LogSpacing);
        for (var node = 0; node < ScoreNodes; node++)
        {
            var entry = (number * ScoreNodes) + node;
            var ofLowerSea = entry >= RowLength ? shrinking * multiples[entry - RowLength] : 0;
            multiples[entry] = Math.Max(ofLowerSea, multipleAt(lastingScores[node]));
        }
    }

    private Func<double, double> WithError(Func<double, double> multipleAt, ErrorLaw? law)
    {
        var median = multipleAt(0);
        if (law is null || median == 0)
        {
            return multipleAt;
        }

        if (response.FixedMultiple is not null)
        {
            return score => median * Math.Exp(law.At(score));
        }

        var sum = new LogSum(law.At, score => Math.Log(Math.Max(multipleAt(score), LeastShareOfMedian * median)));
        return score => Math.Exp(sum.At(score));
    }

    /// <summary>Where eight seas lie: the first entry of their cells, and the shares of the way across them.</summary>
    internal readonly record struct Places(Lanes Start, Lanes AlongHeight, Lanes AlongPeriod);
}
