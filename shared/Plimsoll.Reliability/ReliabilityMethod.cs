namespace Plimsoll.Reliability;

/// <summary>How a failure probability is found. Each member says what its number of samples means.</summary>
public enum ReliabilityMethod
{
    /// <summary>
    /// A search for every way to fail, and adaptive importance sampling until the interval is within 3.5%. The samples
    /// are the most that it draws: 400,000 by default.
    /// </summary>
    Auto,

    /// <summary>Plain sampling: 1,000,000 samples by default.</summary>
    MonteCarlo,

    /// <summary>Sampling by randomly shifted even sequences: 1,000,000 samples by default.</summary>
    QuasiMonteCarlo,

    /// <summary>
    /// The first-order approximation at the nearest design point. It has no interval, and no samples.
    /// </summary>
    Form,

    /// <summary>FORM, corrected for curvature (Hohenbichler and Rackwitz 1988). It has no interval either.</summary>
    Sorm,

    /// <summary>Sampling around the design points: all the samples asked for, or else as <see cref="Auto"/>.</summary>
    ImportanceSampling,

    /// <summary>Subset simulation. The samples are those of a level: 20,000 by default.</summary>
    SubsetSimulation,

    /// <summary>
    /// Samples a sparse polynomial of the variables' normal scores. It has no interval. The samples are the runs that
    /// it is fitted to: 300 by default, and at most 5,000.
    /// </summary>
    PolynomialChaos,

    /// <summary>
    /// As <see cref="PolynomialChaos"/>, with a polynomial of the variables themselves (Lim 2019). It needs far fewer
    /// runs where they are skewed, dependent or have several humps.
    /// </summary>
    ArbitraryChaos,

    /// <summary>
    /// Active learning with Kriging (AK-MCS), in at most about 600 calls. The samples are the pool that it classifies:
    /// up to 1,000,000, which resolves nothing below about 1e-4.
    /// </summary>
    ActiveKriging,

    /// <summary>As <see cref="ActiveKriging"/>, with a polynomial chaos as the trend (APCK-MCS).</summary>
    ActiveChaosKriging,

    /// <summary>As <see cref="ActiveChaosKriging"/>, learning from three points in each step.</summary>
    ClusteredActiveChaosKriging,
}
