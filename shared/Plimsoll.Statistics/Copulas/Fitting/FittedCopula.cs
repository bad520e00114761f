namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>A fitted copula and its log likelihood.</summary>
internal sealed record FittedCopula(PairCopula Copula, double LogLikelihood)
{
    public bool Is(CopulaFamily family, int rotation) => Copula.Family == family && Copula.Rotation == rotation;
}
