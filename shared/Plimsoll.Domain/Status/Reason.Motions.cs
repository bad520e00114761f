namespace Plimsoll.Domain.Status;

// The words of motions.
internal sealed partial record Reason
{
    /// <summary>
    /// A motion rests on an assumed spectrum, whose error is stated and has not been learned at the site.
    /// </summary>
    public static Reason AssumedSpectrum { get; } = new("assumed_spectrum");

    /// <summary>
    /// The spectrum was measured without directions, so all its waves are spread about the sea's direction.
    /// </summary>
    public static Reason AssumedSpreading { get; } = new("assumed_spreading");

    /// <summary>
    /// The waves' direction or the vessel's heading is not known, so each motion is taken from its worst.
    /// </summary>
    public static Reason WorstHeading { get; } = new("worst_heading");

    /// <summary>Much of a motion lies between or beyond the measured bands. The upper end allows for it.</summary>
    public static Reason CoarseSpectrum { get; } = new("coarse_spectrum");

    /// <summary>The site has spectra, but this figure judges its past steps by hs and tp, and so may be low.</summary>
    public static Reason WithoutSpectra { get; } = new("without_spectra");
}
