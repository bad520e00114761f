namespace Plimsoll.Domain.Status;

// The words of ageing, fatigue and cracks.
internal sealed partial record Reason
{
    /// <summary>The figure is lowered by the storms that the asset is known to have survived.</summary>
    public static Reason SurvivalCredited { get; } = new("survival_credited");

    /// <summary>By its model the asset should not have survived its storms, so no credit is given for them.</summary>
    public static Reason SurvivalDoubted { get; } = new("survival_doubted");

    /// <summary>Some seasons are charged the load that the site file assumes, and not one that was observed.</summary>
    public static Reason AssumedLoad { get; } = new("assumed_load");

    /// <summary>Over half the service life was not observed, and is charged at the mean of its season.</summary>
    public static Reason MostlyUnobserved { get; } = new("mostly_unobserved");

    /// <summary>Some of the stress was found from hs and tp in an assumed spectrum, which can miss a swell.</summary>
    public static Reason StressFromAssumedSpectrum { get; } = new("stress_from_assumed_spectrum");

    /// <summary>
    /// These details would exceed their target even just after an inspection. Repair them, or use a better method.
    /// </summary>
    public static Reason InspectionCannotMeetTarget { get; } = new("inspection_cannot_meet_target");

    /// <summary>
    /// A crack was found in these details that their model all but ruled out, so the model is too kind.
    /// </summary>
    public static Reason UnexpectedCrack { get; } = new("unexpected_crack");

    /// <summary>A detail's crack model gives under a tenth of the probability of its S-N curve.</summary>
    public static Reason CrackModelUntuned { get; } = new("crack_model_untuned");

    /// <summary>
    /// Inspections were recorded of these details, which the site file no longer has. They are not used.
    /// </summary>
    public static Reason UnknownDetail { get; } = new("unknown_detail");
}
