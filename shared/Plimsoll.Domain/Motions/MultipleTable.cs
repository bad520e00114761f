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

    // The same multiples as eight seas read them. A cell goes by the class at its lowest corner.
    private readonly Vector128<float>[] cells = new Vector128<float>[SeaClasses.Count * ScoreNodes];
    private readonly bool[] isFilled = new bool[SeaClasses.Count];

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
        var height = SeaClasses.Heights.PlaceOf(hs);
        var period = SeaClasses.Periods.PlaceOf(tp);
        var number = ((int)height * SeaClasses.PeriodCount) + (int)period;
        Prepare(number);

        var place = Math.Clamp((score - LowestScore) * NodesPerScore, 0, LastPlace);
        var entry = (number * ScoreNodes) + (int)place;
        double AlongScore(int first) => double.Lerp(multiples[first], multiples[first + 1], place - (int)place);
        double AlongPeriod(int first) =>
            double.Lerp(AlongScore(first), AlongScore(first + ScoreNodes), period - (int)period);
        return double.Lerp(AlongPeriod(entry), AlongPeriod(entry + RowLength), height - (int)height);
    }

    /// <summary>Finds eight seas in the table, once for any number of scores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Locate(Lanes logHs, Lanes logTp, out Places places)
    {
        var height = SeaClasses.Heights.PlaceOfLog(logHs);
        var period = SeaClasses.Periods.PlaceOfLog(logTp);
        var numbers = (Vector512.Floor(height) * SeaClasses.PeriodCount) + Vector512.Floor(period);
        var classes = new LaneValues(numbers);
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            Prepare(double.ConvertToIntegerNative<int>(classes[lane]));
        }

        places.Start = numbers * ScoreNodes;
        places.Corners = new CellCorners(height - Vector512.Floor(height), period - Vector512.Floor(period));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes At(in Places places, Lanes scores)
    {
        var place = places.Start + Lane.Clamp((scores - Lane.All(LowestScore)) * NodesPerScore, 0, LastPlace);
        var below = Vector512.Floor(place);
        var entries = Lane.Narrow(Vector512.ConvertToInt64Native(below));
        var lower = places.Corners.Interpolate(cells, entries);
        var upper = places.Corners.Interpolate(cells.AsSpan(1), entries);
        return Lane.Lerp(lower, upper, place - below);
    }

    private static double LastingScore(int node, double steps)
    {
        var logSurvival = steps * StandardNormal.LogCdf(LowestScore + (node / NodesPerScore));
        var score = -StandardNormal.Quantile(Math.Min(-NearZero.Expm1(logSurvival), 1 - 1e-12));
        return Math.Max(score, LogSum.LowestScore);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prepare(int cell)
    {
        if (!Volatile.Read(ref isFilled[cell]))
        {
            Fill(cell);
        }
    }

    // A class is computed after the one below it, so the two upper corners of a cell vouch for all four.
    private void Fill(int cell)
    {
        lock (isComputed)
        {
            ComputeUpTo(cell + SeaClasses.PeriodCount);
            ComputeUpTo(cell + SeaClasses.PeriodCount + 1);
            for (var entry = cell * ScoreNodes; entry < (cell + 1) * ScoreNodes; entry++)
            {
                cells[entry] = CellCorners.Cell(
                    multiples[entry],
                    multiples[entry + ScoreNodes],
                    multiples[entry + RowLength],
                    multiples[entry + RowLength + ScoreNodes]
                );
            }

            Volatile.Write(ref isFilled[cell], true);
        }
    }

    private void ComputeUpTo(int last)
    {
        for (var number = last % SeaClasses.PeriodCount; number <= last; number += SeaClasses.PeriodCount)
        {
            if (!isComputed[number])
            {
                Compute(number);
                isComputed[number] = true;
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
        public CellCorners Corners;
    }
}
