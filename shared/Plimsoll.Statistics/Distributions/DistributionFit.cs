namespace Plimsoll.Statistics.Distributions;

/// <summary>A distribution that was fitted by maximum likelihood.</summary>
public sealed class DistributionFit
{
    internal DistributionFit(
        DistributionFamily family,
        Distribution distribution,
        Dictionary<string, double> parameters,
        double logLikelihood
    )
    {
        Family = family;
        Distribution = distribution;
        Parameters = parameters.AsReadOnly();
        LogLikelihood = logLikelihood;
    }

    /// <summary>The family that was fitted.</summary>
    public DistributionFamily Family { get; }

    /// <summary>The fitted distribution.</summary>
    public Distribution Distribution { get; }

    /// <summary>The fitted parameters, named as in the static method that makes such a distribution.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The sum of the logarithms of the density at the values.</summary>
    public double LogLikelihood { get; }

    /// <summary>Akaike's criterion. Of several fits to the same independent values, the lowest is best.</summary>
    public double Aic => 2 * (Parameters.Count - LogLikelihood);
}
