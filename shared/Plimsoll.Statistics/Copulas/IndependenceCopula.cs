namespace Plimsoll.Statistics.Copulas;

internal sealed class IndependenceCopula : IExchangeableCopula
{
    public double Tau => 0;

    public double H(double u, double v) => u;

    public double InverseH(double w, double v) => w;

    public double LogLikelihood(CopulaColumn u, CopulaColumn v) => 0;
}
