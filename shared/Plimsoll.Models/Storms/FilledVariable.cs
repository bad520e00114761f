using MathNet.Numerics.Statistics;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;

namespace Plimsoll.Models.Storms;

/// <summary>
/// A variable's record, with the storms in which its sensor dropped out put back from another variable. A value is
/// inferred by matching the two variables' quantiles: a regression would shrink just the extremes that are wanted.
/// </summary>
internal sealed class FilledVariable
{
    // The rest of a longer outage has nothing to do with the storm that began it.
    private const long LongestFill = 72 * Duration.Hour;

    private const int SampledRows = 4000;
    private const int FewestPairs = 100;
    private const double LeastCorrelation = 0.4;

    // The power law between the variables runs through these quantiles of both.
    private const double LowerQuantile = 0.7;
    private const double UpperQuantile = 0.98;

    // A record lacks storms if more than this share of its storm outages could not be filled.
    private const double MostUnfilledShare = 0.25;

    private readonly long[] times;
    private readonly double[] measured;

    public FilledVariable(SeaRecord record, SeaVariable variable)
    {
        times = record.Times;
        measured = record[variable];
        Values = measured;
        var witness = ChooseWitness(record, variable);
        var search = new OutageSearch(times, measured, witness);

        // A level such as the pressure follows no power law, so its outages are found but not filled.
        var rowsByOutage = search.InStorms.ConvertAll(outage =>
            WitnessedRows(outage, variable.IsLevel() ? null : witness)
        );
        LacksStorms = rowsByOutage.Count(rows => rows.Length == 0) > MostUnfilledShare * rowsByOutage.Count;
        int[] lost = [.. rowsByOutage.SelectMany(rows => rows)];
        if (lost.Length > 0)
        {
            Values = Fill(lost, witness!, search.HasCeiling);
        }
    }

    /// <summary>The variables that can tell of another's storms.</summary>
    public static SeaVariable[] Witnesses { get; } = [SeaVariable.Hs, SeaVariable.WindSpeed, SeaVariable.WindGust];

    /// <summary>The value in each row; NaN where it is still missing.</summary>
    public double[] Values { get; }

    public bool HasFills => Values != measured;

    /// <summary>Whether outages began in storms, and nothing tells how high those rose.</summary>
    public bool LacksStorms { get; }

    public bool IsFilled(int row) => double.IsNaN(measured[row]) && !double.IsNaN(Values[row]);

    // The variable that is best correlated with it, among those that are there when it is not.
    private double[]? ChooseWitness(SeaRecord record, SeaVariable variable)
    {
        double[]? best = null;
        var bestScore = 0.0;
        foreach (var column in Witnesses.Intersect(record.Variables).Except([variable]).Select(other => record[other]))
        {
            var pairs = SampleRows(row => !double.IsNaN(measured[row] + column[row]));
            if (pairs.Length < FewestPairs)
            {
                continue;
            }

            var correlation = Correlation.Pearson(pairs.Select(row => measured[row]), pairs.Select(row => column[row]));
            correlation = variable.IsLevel() ? Math.Abs(correlation) : correlation;
            var alone = Enumerable
                .Range(0, times.Length)
                .Count(row => double.IsNaN(measured[row]) && !double.IsNaN(column[row]));
            var score = correlation * Math.Sqrt(1 + alone);
            if (correlation >= LeastCorrelation && score > bestScore)
            {
                best = column;
                bestScore = score;
            }
        }

        return best;
    }

    private int[] SampleRows(Func<int, bool> isWanted) =>
        [.. EvenRows.Sample(SampledRows, times.Length).Where(isWanted)];

    private int[] WitnessedRows(Outage outage, double[]? witness)
    {
        var rows = Enumerable.Range(outage.LastRow + 1, outage.NextRow - outage.LastRow - 1);
        var inStorm = rows.TakeWhile(row => times[row] - times[outage.LastRow] <= LongestFill);
        return [.. inStorm.Where(row => witness?[row] > 0)];
    }

    private double[] Fill(int[] lost, double[] witness, bool hasCeiling)
    {
        int[] paired = [.. Enumerable.Range(0, times.Length).Where(row => !double.IsNaN(measured[row] + witness[row]))];
        double[] witnessed = [.. paired.Concat(lost).Select(row => witness[row]).Order()];
        double[] seen = [.. paired.Select(row => measured[row]).Order()];
        var infer = MatchQuantiles(witnessed, seen);
        var filled = (double[])measured.Clone();
        foreach (var row in lost)
        {
            filled[row] = infer(witness[row]);
        }

        if (!hasCeiling)
        {
            return filled;
        }

        // Whatever high values the witness implies, and the sensor never showed, fell in its outages.
        var highestSeen = seen.Length - 1;
        var unassigned = new Queue<int>(lost.OrderByDescending(row => witness[row]));
        for (var rank = witnessed.Length - 1; rank >= 0 && highestSeen >= 0 && unassigned.Count > 0; rank--)
        {
            var implied = infer(witnessed[rank]);
            if (seen[highestSeen] >= implied)
            {
                highestSeen--;
            }
            else
            {
                filled[unassigned.Dequeue()] = implied;
            }
        }

        return filled;
    }

    // The lost values count as the variable's highest, so equal ranks from the bottom are equal quantiles.
    private static Func<double, double> MatchQuantiles(double[] witnessed, double[] seen)
    {
        var lower = (int)(LowerQuantile * seen.Length);
        var upper = (int)(UpperQuantile * seen.Length);
        var power = Math.Log(seen[upper] / seen[lower]) / Math.Log(witnessed[upper] / witnessed[lower]);
        power = double.IsFinite(power) ? power : 1;
        return value => seen[upper] * Math.Pow(value / witnessed[upper], power);
    }
}
