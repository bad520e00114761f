using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Fatigue;

/// <summary>
/// What is known of a crack after its inspections and repairs: Bayes's rule on a grid of its rate of growth and of the
/// load that it can still bear. A repair draws the first depth anew, and keeps what was learned of the rate.
/// </summary>
internal sealed class CrackBelief
{
    // The spacing of the grid, in logarithms. It is finer where the model or a sizing is sharp.
    private const double RateSpacing = 0.12;
    private const double LifeSpacing = 0.08;
    private const double FarLifeSpacing = 0.25;
    private const double FinestSpacing = 0.02;

    // The error of a sizing that is too sharp for the grid is widened by this factor at a time.
    private const double SizingWidening = 1.25;

    // A finding that the model gave less chance than this casts doubt on the model.
    private const double LeastExpectedChance = 1e-4;

    // Below this, the evidence lies at the edge of the grid, and nothing can be concluded.
    private const double LeastResolvedChance = 1e-14;

    private const double LeastHazard = 1e-300;

    private readonly CrackModel model;
    private readonly LifeCells cells;
    private readonly double[] logRates;
    private readonly double[] rateWeights;
    private readonly CrackHistory history;

    // At the start of each cell but the first: the logarithms of the load, and of -ln P(it bears that load).
    private readonly double[] logLoads;
    private readonly double[] logHazards;

    /// <param name="model">The crack before any evidence.</param>
    /// <param name="evidence">In order of time.</param>
    /// <param name="yearlyLoad">About the load of a year, above 0. It places the grid.</param>
    public CrackBelief(CrackModel model, IEnumerable<CrackEvidence> evidence, double yearlyLoad)
    {
        this.model = model;
        var resolvable = evidence.Select(WithResolvableSizing).ToList();
        var sharpest = resolvable.Select(WidthOfSizing).Append(double.PositiveInfinity).Min();
        var initialSpread = model.InitialReserve.Spread;
        var lifeSpread = double.Hypot(initialSpread, model.Rates.Spread);
        var spacing = Math.Min(LifeSpacing, Math.Min(sharpest, lifeSpread / 3));
        cells = new LifeCells(yearlyLoad, spacing, Math.Min(FarLifeSpacing, sharpest));
        (logRates, rateWeights) = model.Rates.Nodes(Math.Min(RateSpacing, Math.Min(sharpest, initialSpread)));

        history = FollowRepairs(resolvable);
        var masses = SumOverRates();
        var chance = masses.Sum();
        var loadAtRepair = LoadOfLastRepair(resolvable);
        NoteChance(chance, resolvable.Where(each => each.Load > loadAtRepair));
        IsLost |= chance < LeastResolvedChance;
        logLoads = Array.ConvertAll(cells.Starts[1..], Math.Log);
        logHazards = LogHazardsOf(masses, chance);
    }

    /// <summary>The crack was found to have failed, or the model cannot account at all for what was seen.</summary>
    public bool IsLost { get; private set; }

    /// <summary>A crack was found that the model all but ruled out.</summary>
    public bool IsSurprised { get; private set; }

    /// <summary>-ln of the probability that it bears a further load after the last evidence.</summary>
    public double HazardAt(double load)
    {
        if (IsLost)
        {
            return double.PositiveInfinity;
        }

        var logLoad = Math.Log(load);
        return Math.Exp(Piecewise.Linear(logLoads, logHazards, logLoad) + Math.Min(0, logLoad - logLoads[0]));
    }

    /// <summary>The mean depth in mm after a further load, given that it has borne it.</summary>
    public double MeanDepthAfter(double load)
    {
        var first = Piecewise.CountBelow(cells.Middles, Math.BitIncrement(load));
        var logLoadsLeft = Array.ConvertAll(cells.Middles[first..], left => Math.Log(left - load));
        var masses = new double[cells.Count];
        var total = 0.0;
        var sumOfDepths = 0.0;
        foreach (var (logRate, weight) in logRates.Zip(rateWeights))
        {
            history.Weigh(logRate, masses);
            for (var cell = first; cell < masses.Length; cell++)
            {
                total += weight * masses[cell];
                sumOfDepths += weight * masses[cell] * model.Path.Depths.At(logRate + logLoadsLeft[cell - first]);
            }
        }

        return IsLost || total <= 0 ? model.Path.CriticalDepth : sumOfDepths / total;
    }

    private static double LoadOfLastRepair(List<CrackEvidence> evidence) =>
        evidence.FindLast(each => each.IsRepaired)?.Load ?? double.NegativeInfinity;

    // Each tail is summed from its own end, so that neither is lost to rounding.
    private static double[] LogHazardsOf(double[] masses, double total)
    {
        var standing = new double[masses.Length];
        for (var cell = masses.Length - 1; cell > 0; cell--)
        {
            standing[cell - 1] = standing[cell] + masses[cell];
        }

        var logHazards = new double[masses.Length - 1];
        var failed = 0.0;
        for (var cell = 0; cell < logHazards.Length; cell++)
        {
            failed += masses[cell];
            var hazard = NearZero.Log1p(failed / Math.Max(standing[cell], LeastHazard * total));
            logHazards[cell] = Math.Log(Math.Max(LeastHazard, hazard));
        }

        return logHazards;
    }

    /// <summary>Weighs the rates by each crack that was repaired, and gives the history of the present one.</summary>
    private CrackHistory FollowRepairs(List<CrackEvidence> evidence)
    {
        var loadWhenNew = 0.0;
        var seen = new List<CrackEvidence>();
        double? failedBy = null;
        foreach (var each in evidence)
        {
            if (each.Depth >= model.Path.CriticalDepth)
            {
                failedBy ??= each.Load;
            }
            else if (failedBy is null)
            {
                seen.Add(each);
            }

            if (each.IsRepaired)
            {
                LearnRates(new CrackHistory(model, cells, loadWhenNew, seen), failedBy, [.. seen, each]);
                loadWhenNew = each.Load;
                seen = [];
                failedBy = null;
            }
        }

        IsLost = failedBy is not null;
        return new CrackHistory(model, cells, loadWhenNew, seen);
    }

    private void LearnRates(CrackHistory repaired, double? failedBy, CrackEvidence[] seen)
    {
        var possibleCells = failedBy is { } load
            ? Math.Max(1, Piecewise.CountBelow(cells.Middles, load - repaired.LastLoad))
            : cells.Count;
        var masses = new double[cells.Count];
        var weights = new double[logRates.Length];
        for (var node = 0; node < weights.Length; node++)
        {
            repaired.Weigh(logRates[node], masses);
            weights[node] = rateWeights[node] * masses.Take(possibleCells).Sum();
        }

        var chance = weights.Sum();
        NoteChance(chance, seen.Distinct());
        if (chance > 0)
        {
            Simd.Affine(weights, 1 / chance, 0, rateWeights);
        }
    }

    private void NoteChance(double chance, IEnumerable<CrackEvidence> seen)
    {
        var findings = seen.Count(each => each.IsFound);
        IsSurprised |= findings > 0 && Math.Pow(chance, 1.0 / findings) < LeastExpectedChance;
    }

    private double[] SumOverRates()
    {
        var sums = new double[cells.Count];
        var masses = new double[cells.Count];
        foreach (var (logRate, weight) in logRates.Zip(rateWeights))
        {
            history.Weigh(logRate, masses);
            Simd.AddScaled(sums, weight, masses);
        }

        return sums;
    }

    // The standard error of a sizing in the logarithm of the reserve, on its sharper side.
    private double WidthOfSizing(CrackEvidence evidence)
    {
        if (evidence.Depth is not { } depth || depth >= model.Path.CriticalDepth)
        {
            return double.PositiveInfinity;
        }

        var measured = model.Path.LogReserveAt(depth);
        var toShallower = model.Path.LogReserveAt(depth - evidence.DepthSd) - measured;
        var toDeeper = measured - model.Path.LogReserveAt(depth + evidence.DepthSd);
        return Math.Max(double.Epsilon, Math.Min(toShallower, toDeeper));
    }

    private CrackEvidence WithResolvableSizing(CrackEvidence evidence)
    {
        var widened = evidence;
        while (WidthOfSizing(widened) < FinestSpacing && widened.DepthSd < model.Path.CriticalDepth)
        {
            widened = widened with { DepthSd = SizingWidening * widened.DepthSd };
        }

        return widened;
    }
}
