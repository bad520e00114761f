namespace Plimsoll.Statistics.Copulas;

/// <summary>An unrotated copula that is symmetric in its arguments (Joe 2014). Arguments lie strictly between 0 and 1.</summary>
internal interface IExchangeableCopula
{
    /// <summary>Kendall's tau.</summary>
    double Tau { get; }

    /// <summary>The h-function P(U ≤ u | V = v).</summary>
    double H(double u, double v);

    /// <summary>The u at which <see cref="H"/> is w.</summary>
    double InverseH(double w, double v);

    /// <summary>The sum of the log density over a sample.</summary>
    double LogLikelihood(CopulaColumn u, CopulaColumn v);
}
