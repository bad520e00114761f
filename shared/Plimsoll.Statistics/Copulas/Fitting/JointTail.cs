namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>
/// How often two variables were extreme at once. The body of the data decides a likelihood, and these corners decide
/// risk, so a copula is checked against them.
/// </summary>
internal sealed class JointTail
{
    // Rows of a corner that lie no further apart than this, which is a day of hourly data, are of one storm.
    private const int StormGapRows = 24;
    private const int FewestStorms = 5;

    // A model understates a corner if it is below the data by this many standard errors, and then by this factor.
    private const double StandardErrors = 2;
    private const double Tolerance = 1.1;

    // It is suspect if it is this far below them, with the smaller error that independent rows would have.
    private const double SuspectTolerance = 1.25;

    // The share of the log likelihood that is given up for a less suspect copula.
    private const double LikelihoodForSuspicion = 0.05;

    private static readonly double[] TailShares = [0.05, 0.01, 0.002, 0.0004];

    private readonly List<TailCorner> corners = [];

    /// <param name="u">Pseudo-observations in time order.</param>
    /// <param name="v">Those of the second variable.</param>
    /// <param name="isNegative">Whether one tends to be low when the other is high, as pressure with waves.</param>
    public JointTail(double[] u, double[] v, bool isNegative)
    {
        AddCorners(Tails(u, isUpper: true), Tails(v, isUpper: !isNegative));
        if (isNegative)
        {
            AddCorners(Tails(u, isUpper: false), Tails(v, isUpper: true));
        }
    }

    /// <summary>The corner that a copula understates most; null if it understates none.</summary>
    public TailShortfall? ShortfallOf(PairCopula copula) => ShortfallOf(corner => corner.ProbabilityUnder(copula));

    /// <inheritdoc cref="ShortfallOf(PairCopula)"/>
    public TailShortfall? ShortfallOf(Func<TailCorner, double> model) =>
        corners
            .Select(corner => Compare(corner, Math.Max(model(corner), PairCopula.Edge)))
            .Where(shortfall => shortfall.Factor > 1)
            .MaxBy(shortfall => shortfall.Factor);

    /// <summary>How many times a copula understates a corner; 1 if it understates none.</summary>
    public double Understatement(PairCopula copula) => ShortfallOf(copula)?.Factor ?? 1;

    public bool IsInDoubt(PairCopula copula) => Understatement(copula) > 1 || Suspicion(copula) > 1;

    /// <summary>
    /// The fits that understate least, in their order. Of those nearly as likely as the first of them, only the least
    /// suspect are left.
    /// </summary>
    public FittedCopula[] Safest(FittedCopula[] ranked)
    {
        var sound = Least(ranked, Understatement);
        var leastLikelihood = sound[0].LogLikelihood - (LikelihoodForSuspicion * Math.Abs(sound[0].LogLikelihood));
        return Least(Array.FindAll(sound, fit => fit.LogLikelihood >= leastLikelihood), Suspicion);
    }

    private static FittedCopula[] Least(FittedCopula[] fits, Func<PairCopula, double> fault) =>
        [.. fits.GroupBy(fit => fault(fit.Copula)).MinBy(alike => alike.Key)!];

    /// <summary>
    /// How many times a copula is below the data, beyond the tolerance; 1 if it is not. A few long storms prove little,
    /// so this may be chance even where it is large.
    /// </summary>
    private double Suspicion(PairCopula copula)
    {
        double Factor(TailCorner corner)
        {
            var least = corner.Observed * Math.Exp(-StandardErrors / Math.Sqrt(corner.Rows)) / SuspectTolerance;
            return least / Math.Max(corner.ProbabilityUnder(copula), PairCopula.Edge);
        }

        return corners.Select(Factor).Append(1).Max();
    }

    private static TailShortfall Compare(TailCorner corner, double modelled)
    {
        var leastCredible = corner.Observed * Math.Exp(-StandardErrors * corner.RelativeError) / Tolerance;
        return new TailShortfall(corner, modelled, leastCredible / modelled);
    }

    // Ties fall on one side of a cut, so each tail has the share that was counted and not the one asked for.
    private static Tail[] Tails(double[] values, bool isUpper)
    {
        var tails = new Tail[TailShares.Length];
        var rows = Enumerable.Range(0, values.Length);
        foreach (var (i, share) in TailShares.Index())
        {
            int[] within = [.. rows.Where(row => isUpper ? values[row] > 1 - share : values[row] < share)];
            tails[i] = new Tail(within, (isUpper ? 1.0 : -1.0) * within.Length / values.Length, values.Length);
            rows = within;
        }

        return tails;
    }

    private static List<int> StormLengths(IEnumerable<int> rows)
    {
        var lengths = new List<int>();
        var last = -StormGapRows - 1;
        foreach (var row in rows)
        {
            if (row - last > StormGapRows)
            {
                lengths.Add(0);
            }

            lengths[^1]++;
            last = row;
        }

        return lengths;
    }

    private void AddCorners(Tail[] firstTails, Tail[] secondTails)
    {
        foreach (var first in firstTails)
        {
            foreach (var second in secondTails)
            {
                var storms = StormLengths(first.Rows.Where(row => Array.BinarySearch(second.Rows, row) >= 0));
                if (storms.Count >= FewestStorms)
                {
                    var rows = storms.Sum();
                    var error = Math.Sqrt(storms.Sum(length => (double)length * length));
                    corners.Add(
                        new TailCorner(first.Share, second.Share, (double)rows / first.RowCount, error / rows, rows)
                    );
                }
            }
        }
    }

    /// <summary>The rising rows of one variable's tail, their signed share, and the number of all rows.</summary>
    private sealed record Tail(int[] Rows, double Share, int RowCount);
}
