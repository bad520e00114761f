namespace Plimsoll.Statistics.Distributions;

/// <summary>The families that <see cref="Distribution.Fit"/> fits, each with the names of its parameters.</summary>
public enum DistributionFamily
{
    /// <summary>Any values. Parameters: mean, sd.</summary>
    Normal,

    /// <summary>Values above 0. Parameters: mean, sd, of the variable itself.</summary>
    Lognormal,

    /// <summary>Any values, usually maxima. Parameters: mean, sd.</summary>
    Gumbel,

    /// <summary>Values above 0. Parameters: shape, scale.</summary>
    Weibull,

    /// <summary>Values from 0 up. Parameter: mean.</summary>
    Exponential,

    /// <summary>Values above 0. Parameters: mean, sd.</summary>
    Gamma,

    /// <summary>Any values, usually annual maxima. Parameters: location, scale, shape.</summary>
    GeneralizedExtremeValue,

    /// <summary>Excesses over a threshold, from 0 up. Parameters: scale, shape. The location is 0.</summary>
    GeneralizedPareto,
}
