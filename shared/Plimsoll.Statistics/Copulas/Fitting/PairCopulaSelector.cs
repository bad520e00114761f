using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>
/// Fits families to one pair by maximum likelihood, and chooses by AIC. Successive hours repeat each other, so each
/// likelihood is first scaled down to that of the independent rows that they are worth.
/// </summary>
internal sealed class PairCopulaSelector
{
    // The last fit's family is replaced only by one whose AIC is lower by twice this.
    private const double IncumbentBonus = 2;

    // A product copula can bend to a few storms, and then predicts worse than AIC says. It must lead the plain families
    // by this many standard errors: a test at 5% of the best of six.
    private const double ProductLead = 2.4;

    // A row is stormy where a variable's rank is above this.
    private const double StormRank = 0.98;

    // Long samples are screened on this many rows, and only the families still in the running are fitted to them all.
    private const int ScreenedRows = 1024;

    // A fit to all the rows can still gain about half the thinning factor for each parameter. A screened fit stays in
    // the running if three times that gain, and a margin, would make it the best.
    private const double SlackPerThinning = 1.5;
    private const double ScreeningMargin = 3;

    // Fitting a screened copula to all the rows may still cure an understatement of the joint tail by this factor.
    private const double NearlyKeepsTail = 1.1;

    // A parameter needs this many independent rows.
    private const int RowsPerParameter = 15;

    // A climb stops once what it can gain is below both of these, in log likelihood and in score.
    private const double LikelihoodTolerance = 0.05;
    private const double ScoreTolerance = 0.005;

    private readonly CopulaColumn u;
    private readonly CopulaColumn v;
    private readonly IReadOnlyCollection<CopulaFamily> families;
    private readonly PairCopula? incumbent;
    private readonly JointTail? jointTail;
    private readonly double independentShare;
    private readonly double tolerance;

    private PairCopulaSelector(
        CopulaColumn u,
        CopulaColumn v,
        IReadOnlyCollection<CopulaFamily> families,
        PairCopula? incumbent,
        JointTail? jointTail
    )
    {
        this.u = u;
        this.v = v;
        this.families = families;
        this.incumbent = incumbent;
        this.jointTail = jointTail;
        independentShare = 1 / SerialDependence.RowsPerIndependentRow(u, v);
        tolerance = Math.Min(LikelihoodTolerance, ScoreTolerance / independentShare);
    }

    /// <summary>A family that is asked for alone is fitted however little the data support it.</summary>
    private bool HasOneFamily => families.Count == 1;

    /// <param name="u">Pseudo-observations in time order.</param>
    /// <param name="v">Those of the second variable.</param>
    /// <param name="tau">Their Kendall's tau.</param>
    /// <param name="families">The families to try.</param>
    /// <param name="incumbent">The last fit's copula, which is refitted from where it stood, and favoured.</param>
    /// <param name="jointTail">If given, a copula that understates it is passed over while another does not.</param>
    public static PairCopulaFit Select(
        CopulaColumn u,
        CopulaColumn v,
        double tau,
        IReadOnlyCollection<CopulaFamily> families,
        PairCopula? incumbent = null,
        JointTail? jointTail = null
    ) => new PairCopulaSelector(u, v, families, incumbent, jointTail).Select(new StartingTau(tau));

    private static bool IsPlain(FittedCopula fit) => !fit.Copula.Family.IsProduct();

    private static IEnumerable<int> StormyRows(CopulaColumn column) =>
        Enumerable.Range(0, column.Values.Length).Where(row => column.Values[row] > StormRank);

    private PairCopulaFit Select(StartingTau tau)
    {
        var ranked = Rank(FitCandidates(tau));
        var chosen = Choose(ranked);
        if (jointTail?.IsInDoubt(chosen.Copula) ?? false)
        {
            ranked = Rank(ranked.Select(FinishIfItKeepsTail));
            chosen = Choose(jointTail.Safest(ranked));
        }

        if (families.Contains(CopulaFamily.Nonparametric))
        {
            var grid = GridFit.Improve(chosen, u, v, always: HasOneFamily);
            var losesTail = jointTail is not null && !jointTail.Safest([grid, chosen]).Contains(grid);
            chosen = losesTail && !HasOneFamily ? chosen : grid;
        }

        var weights = Akaike.Weights(Array.ConvertAll(ranked, fit => -2 * Score(fit)));
        var candidates = ranked.Select((fit, i) => new CandidateFit(fit, weights[i]));
        return new PairCopulaFit(chosen.Copula, chosen.LogLikelihood, independentShare, [.. candidates]);
    }

    private FittedCopula[] Rank(IEnumerable<FittedCopula> fits) =>
        [.. fits.OrderByDescending(Score).DistinctBy(fit => (fit.Copula.Family, fit.Copula.Rotation))];

    // A fit may only have been screened, on a part of the rows.
    private FittedCopula FinishIfItKeepsTail(FittedCopula fit)
    {
        var mayKeepTail = fit.Copula.Parameters.Length > 0 && jointTail!.Understatement(fit.Copula) < NearlyKeepsTail;
        return mayKeepTail ? MaximumLikelihood.Fit(fit.Copula, u, v, tolerance) : fit;
    }

    /// <summary>Minus half the AIC, so that higher is better.</summary>
    private double Score(FittedCopula fit) => (independentShare * fit.LogLikelihood) - fit.Copula.Parameters.Length;

    /// <summary>The parametric fits, of which there is at least one.</summary>
    private List<FittedCopula> FitCandidates(StartingTau tau)
    {
        var fits = Screen(tau);
        var wasThinned = u.Values.Length > ScreenedRows;
        if (wasThinned && fits.Count > 0)
        {
            fits = RefineOnAllRows(fits);
        }

        // Independence has nothing to refit, and a grid is not fitted by climbing.
        if (incumbent is { Parameters.Length: > 0 and <= Jet.MostParameters })
        {
            fits.Add(MaximumLikelihood.Fit(incumbent, u, v, tolerance));
        }

        var wasIndependent = incumbent?.Family == CopulaFamily.Independence;
        if (fits.Count == 0 || families.Contains(CopulaFamily.Independence) || wasIndependent)
        {
            fits.Add(new FittedCopula(PairCopula.Independence, LogLikelihood: 0));
        }

        return fits;
    }

    /// <summary>Fits the plain families, and then the products, to a thinned sample.</summary>
    private List<FittedCopula> Screen(StartingTau tau)
    {
        var thinnedU = u.Thinned(ScreenedRows);
        var thinnedV = v.Thinned(ScreenedRows);
        List<FittedCopula> FitEach(IEnumerable<PairCopula> starts) =>
            [.. starts.Where(IsAllowed).Select(start => MaximumLikelihood.Fit(start, thinnedU, thinnedV, tolerance))];

        var fits = FitEach(Starts.Plain(tau));

        // Without a Tawn fit, nothing can tell whether the data are asymmetric.
        var lacksTawn = !families.Contains(CopulaFamily.Tawn);
        var thinning = (double)u.Values.Length / thinnedU.Values.Length;
        var productFits = FitEach(Starts.Products(fits, tau, independentShare * thinning, always: lacksTawn));
        fits.AddRange(productFits);
        return fits;
    }

    private bool IsAllowed(PairCopula start)
    {
        var mostParameters = Math.Max(1, independentShare * u.Values.Length / RowsPerParameter);
        return families.Contains(start.Family) && (HasOneFamily || start.Parameters.Length <= mostParameters);
    }

    /// <summary>Scores the screened fits on all the rows, and refits those that could still win.</summary>
    private List<FittedCopula> RefineOnAllRows(List<FittedCopula> screened)
    {
        var fits = screened.ConvertAll(fit => fit with { LogLikelihood = fit.Copula.LogLikelihood(u, v) });
        var best = fits.MaxBy(Score)!;
        var bestPlain = fits.Where(IsPlain).MaxBy(Score);
        return fits.ConvertAll(fit =>
            CouldWin(fit, best, bestPlain) ? MaximumLikelihood.Fit(fit.Copula, u, v, tolerance) : fit
        );
    }

    private bool CouldWin(FittedCopula fit, FittedCopula best, FittedCopula? bestPlain)
    {
        if (bestPlain is null)
        {
            return CouldOvertake(fit, best);
        }

        if (IsPlain(fit))
        {
            return CouldOvertake(fit, bestPlain);
        }

        return CouldOvertake(fit, best) && SerialDependence.Lead(fit.Copula, bestPlain.Copula, u, v) > ProductLead / 2;
    }

    private bool CouldOvertake(FittedCopula fit, FittedCopula leader)
    {
        var slackPerParameter = SlackPerThinning * independentShare * u.Values.Length / ScreenedRows;
        return Score(fit) + ScreeningMargin + (slackPerParameter * fit.Copula.Parameters.Length) > Score(leader);
    }

    /// <summary>The best plain fit, unless a product clearly beats it, or the incumbent is nearly as good.</summary>
    private FittedCopula Choose(FittedCopula[] ranked)
    {
        var bestPlain = Array.Find(ranked, IsPlain) ?? ranked[0];
        var leader = ranked.First(fit => fit == bestPlain || ClearlyBeats(fit, bestPlain));
        if (incumbent is null)
        {
            return leader;
        }

        var refitted = Array.Find(ranked, fit => fit.Is(incumbent.Family, incumbent.Rotation));
        return refitted is not null && Score(refitted) + IncumbentBonus > Score(leader) ? refitted : leader;
    }

    private bool ClearlyBeats(FittedCopula product, FittedCopula plain) =>
        independentShare * (product.LogLikelihood - plain.LogLikelihood) > ProductLead
        && SerialDependence.Lead(product.Copula, plain.Copula, u, v) > ProductLead
        && HoldsInStorms(product.Copula, plain.Copula);

    /// <summary>
    /// The body of the data decides a likelihood, and the top of it decides risk. So a product must predict either
    /// variable at least as well as the plain copula where the other variable is high.
    /// </summary>
    private bool HoldsInStorms(PairCopula product, PairCopula plain)
    {
        int[] rows = [.. StormyRows(u), .. StormyRows(v)];
        var stormyU = new CopulaColumn(Array.ConvertAll(rows, row => u.Values[row]));
        var stormyV = new CopulaColumn(Array.ConvertAll(rows, row => v.Values[row]));
        return product.LogLikelihood(stormyU, stormyV) >= plain.LogLikelihood(stormyU, stormyV);
    }
}
