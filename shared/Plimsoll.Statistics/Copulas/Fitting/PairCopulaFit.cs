namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>A parametric fit that competed for a pair, with its Akaike weight.</summary>
internal sealed record CandidateFit(FittedCopula Fit, double Weight)
{
    /// <summary>The same with the two variables exchanged.</summary>
    public CandidateFit Flipped() => new(new FittedCopula(Fit.Copula.Flipped(), Fit.LogLikelihood), Weight);
}

/// <summary>The copula chosen for one pair, and how the others fared.</summary>
/// <param name="Copula">The chosen family, with its fitted parameters.</param>
/// <param name="LogLikelihood">The log likelihood of the choice.</param>
/// <param name="IndependentShare">The share of the rows that count as independent.</param>
/// <param name="Candidates">The parametric fits, best first.</param>
internal sealed record PairCopulaFit(
    PairCopula Copula,
    double LogLikelihood,
    double IndependentShare,
    CandidateFit[] Candidates
)
{
    /// <summary>The same with the two variables exchanged.</summary>
    public PairCopulaFit Flipped() =>
        this with
        {
            Copula = Copula.Flipped(),
            Candidates = Array.ConvertAll(Candidates, candidate => candidate.Flipped()),
        };
}
