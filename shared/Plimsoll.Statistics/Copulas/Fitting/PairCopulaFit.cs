using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>The copula chosen for one pair, and how the others fared.</summary>
/// <param name="Copula">The choice.</param>
/// <param name="LogLikelihood">Its log likelihood.</param>
/// <param name="Evidence">The share of the rows that count as independent.</param>
/// <param name="Candidates">The parametric fits, best first, each with its Akaike weight.</param>
internal sealed record PairCopulaFit(
    PairCopula Copula,
    double LogLikelihood,
    double Evidence,
    (Fitted Fit, double Weight)[] Candidates
)
{
    /// <summary>A family in office is replaced only by one whose AIC is lower by twice this.</summary>
    private const double Tenure = 2;

    // A product copula can bend to a few storms, and then predicts worse than AIC says. It must lead the plain families
    // by this many standard errors: a test at 5% of the best of six.
    private const double ProductLead = 2.4;

    // Long samples are screened on this many rows, and only the families still in the running are fitted to them all.
    private const int ScreenedRows = 1024;

    // A parameter needs this many independent rows.
    private const int RowsPerParameter = 15;

    /// <summary>
    /// Fits by maximum likelihood, and chooses by AIC. Successive hours repeat each other, so the likelihood
    /// is first scaled down to that of the independent rows that they are worth.
    /// </summary>
    /// <param name="u">Pseudo-observations in time order.</param>
    /// <param name="v">Those of the second variable.</param>
    /// <param name="tau">Their Kendall's tau.</param>
    /// <param name="families">The families to try.</param>
    /// <param name="incumbent">The last fit's copula, which is refitted from where it stood, and favoured.</param>
    public static PairCopulaFit Select(
        CopulaColumn u,
        CopulaColumn v,
        double tau,
        IReadOnlyCollection<CopulaFamily> families,
        PairCopula? incumbent = null
    )
    {
        var evidence = 1 / SerialDependence.OfPair(u, v);
        double Score(Fitted fit) => (evidence * fit.LogLikelihood) - fit.Copula.Parameters.Length;

        var fewU = u.Thinned(ScreenedRows);
        var fewV = v.Thinned(ScreenedRows);
        var scale = (double)u.Values.Length / fewU.Values.Length;
        var tolerance = Math.Min(0.05, 0.005 / evidence);
        var mostParameters =
            families.Count == 1 ? Jet.MostParameters : Math.Max(1, evidence * u.Values.Length / RowsPerParameter);
        List<Fitted> Screen(IEnumerable<PairCopula> starts) =>
            [
                .. starts
                    .Where(start => families.Contains(start.Family) && start.Parameters.Length <= mostParameters)
                    .Select(start => MaximumLikelihood.Of(start, fewU, fewV, tolerance)),
            ];

        var screened = Screen(Starts.Plain(tau));
        screened.AddRange(
            Screen(Starts.Products(screened, tau, evidence * scale, always: !families.Contains(CopulaFamily.Tawn)))
        );
        var fits =
            ReferenceEquals(u, fewU) || screened.Count == 0 ? screened : Refined(screened, u, v, evidence, tolerance);
        fits.AddRange(
            incumbent is { Parameters.Length: > 0 and <= Jet.MostParameters }
                ? [MaximumLikelihood.Of(incumbent, u, v, tolerance)]
                : []
        );
        fits.AddRange(
            fits.Count == 0
            || families.Contains(CopulaFamily.Independence)
            || incumbent?.Family == CopulaFamily.Independence
                ? [new Fitted(PairCopula.Independence, 0)]
                : []
        );
        Fitted[] ranked =
        [
            .. fits.OrderByDescending(Score).DistinctBy(fit => (fit.Copula.Family, fit.Copula.Rotation)),
        ];
        var plain = Array.Find(ranked, fit => !fit.Copula.Family.IsProduct()) ?? ranked[0];
        bool Outdoes(Fitted fit) =>
            evidence * (fit.LogLikelihood - plain.LogLikelihood) > ProductLead
            && SerialDependence.Lead(fit.Copula, plain.Copula, u, v) > ProductLead
            && HoldsInStorms(fit.Copula, plain.Copula, u, v);
        var leader = Array.Find(ranked, fit => fit == plain || Outdoes(fit))!;
        var chosen = Array.Find(ranked, fit =>
            (fit.Copula.Family, fit.Copula.Rotation) == (incumbent?.Family, incumbent?.Rotation)
            && Score(fit) + Tenure > Score(leader)
        ) ?? leader;
        chosen = families.Contains(CopulaFamily.Nonparametric)
            ? GridFit.Improve(chosen, u, v, always: families.Count == 1)
            : chosen;
        return new(
            chosen.Copula,
            chosen.LogLikelihood,
            evidence,
            [.. ranked.Zip(Akaike.Weights([.. ranked.Select(fit => -2 * Score(fit))]))]
        );
    }

    /// <summary>The same with the two variables exchanged.</summary>
    public PairCopulaFit Flipped() =>
        this with
        {
            Copula = Copula.Flipped(),
            Candidates = Array.ConvertAll(Candidates, candidate =>
                (candidate.Fit with { Copula = candidate.Fit.Copula.Flipped() }, candidate.Weight)
            ),
        };

    private static List<Fitted> Refined(
        List<Fitted> screened,
        CopulaColumn u,
        CopulaColumn v,
        double evidence,
        double tolerance
    )
    {
        // What a fit to all the rows can still gain is about half the thinning for each parameter.
        var slack = 1.5 * evidence * u.Values.Length / ScreenedRows;
        double Score(Fitted fit) => (evidence * fit.LogLikelihood) - fit.Copula.Parameters.Length;
        bool InTheRunning(Fitted fit, Fitted leader) =>
            Score(fit) + 3 + (slack * fit.Copula.Parameters.Length) > Score(leader);

        var fits = screened.ConvertAll(fit => fit with { LogLikelihood = fit.Copula.LogLikelihood(u, v) });
        var best = fits.MaxBy(Score)!;
        var plain = fits.Where(fit => !fit.Copula.Family.IsProduct()).MaxBy(Score);
        bool Promises(Fitted fit) =>
            !fit.Copula.Family.IsProduct()
                ? InTheRunning(fit, plain!)
                : InTheRunning(fit, best)
                    && (plain is null || SerialDependence.Lead(fit.Copula, plain.Copula, u, v) > ProductLead / 2);
        return fits.ConvertAll(fit => Promises(fit) ? MaximumLikelihood.Of(fit.Copula, u, v, tolerance) : fit);
    }

    // The body of the data decides a likelihood, and the top of it decides risk. Either variable must be predicted as well where the other is high.
    private static bool HoldsInStorms(PairCopula product, PairCopula plain, CopulaColumn u, CopulaColumn v)
    {
        int[] rows =
        [
            .. ((CopulaColumn[])[u, v]).SelectMany(column =>
                Enumerable.Range(0, column.Values.Length).Where(row => column.Values[row] > 0.98)
            ),
        ];
        var x = new CopulaColumn(Array.ConvertAll(rows, row => u.Values[row]));
        var y = new CopulaColumn(Array.ConvertAll(rows, row => v.Values[row]));
        return product.LogLikelihood(x, y) >= plain.LogLikelihood(x, y);
    }
}
