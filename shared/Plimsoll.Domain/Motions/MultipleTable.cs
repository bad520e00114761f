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
    public void Locate(Lanes logHs, Lanes logTp, out Places places)
    {
        var height = SeaClasses.Heights.PlaceOfLog(logHs);
        var period = SeaClasses.Periods.PlaceOfLog(logTp);
        var numbers = (Vector512.Floor(height) * SeaClasses.Periods.Count) + Vector512.Floor(period);
        var classes = new LaneValues(numbers);
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            Prepare(double.ConvertToIntegerNative<int>(classes[lane]));
        }

        places.Start = numbers * ScoreNodes;
        places.AlongHeight = new LaneValues(height - Vector512.Floor(height));
        places.AlongPeriod = new LaneValues(period - Vector512.Floor(period));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes At(in Places places, Lanes scores)
    {
        var place = places.Start + Lane.Clamp((scores - Lane.All(LowestScore)) * NodesPerScore, 0, LastPlace);
        var below = Vector512.Floor(place);
        var entries = new LaneValues(below);
        var alongScore = new LaneValues(place - below);
        var found = default(LaneValues);
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            // The multiples at the two scores around the lane's own lie side by side in the table.
            var entry = double.ConvertToIntegerNative<int>(entries[lane]);
            var lower = AlongPeriod(entry, places.AlongPeriod[lane]);
            var upper = AlongPeriod(entry + RowLength, places.AlongPeriod[lane]);
            var pair = lower + (places.AlongHeight[lane] * (upper - lower));
            found[lane] = pair[0] + (alongScore[lane] * (pair[1] - pair[0]));
        }

        return found.Joined;
    }

    private static double LastingScore(int node, double steps)
    {
        var logSurvival = steps * StandardNormal.LogCdf(LowestScore + (node / NodesPerScore));
        var score = -StandardNormal.Quantile(Math.Min(-NearZero.Expm1(logSurvival), 1 - 1e-12));
        return Math.Max(score, LogSum.LowestScore);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector128<double> AlongPeriod(int entry, double share)
    {
        var shorter = Vector128.Create(multiples, entry);
        return shorter + (share * (Vector128.Create(multiples, entry + ScoreNodes) - shorter));
    }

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
    internal struct Places
    {
        public Lanes Start;
        public LaneValues AlongHeight;
        public LaneValues AlongPeriod;
    }
}
