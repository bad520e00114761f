using Plimsoll.Common;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Domain.Assets;

/// <summary>What a site file says of an asset's life.</summary>
/// <param name="InService">When it was new, in Unix seconds; null if that is not stated.</param>
/// <param name="DesignLife">How long it is meant to serve, in seconds; null if that is not stated.</param>
/// <param name="AgeSlot">Where its formulas find its age; null if none does.</param>
internal sealed record Ageing(long? InService, long? DesignLife, int? AgeSlot)
{
    public const string AgeName = "age";

    // A structure is compiled anew for each age, so the age of a step moves on only this often.
    private const long AgeInterval = 7 * Duration.Day;

    public static Ageing None { get; } = new(InService: null, DesignLife: null, AgeSlot: null);

    /// <summary>Null unless the annual probability is to take credit for the storms that the asset survived.</summary>
    public SurvivalCredit? Credit { get; init; }

    /// <summary>The years of service that begin within the design life.</summary>
    public int YearsOfLife => (int)Math.Ceiling((double)(DesignLife ?? 0) / Duration.Year);

    /// <summary>The age in years. It is 0 before the asset was new.</summary>
    public double AgeAt(long time) => Math.Max(0, (double)(time - (InService ?? time)) / Duration.Year);

    /// <summary>The age at which a step is judged: that at the end of its week of service.</summary>
    public double AgeInStep(long start)
    {
        if (InService is not { } inService || AgeSlot is null || start < inService)
        {
            return 0;
        }

        return AgeAt(inService + IsoTime.Floor(start - inService, AgeInterval) + AgeInterval);
    }

    /// <summary>The age at which the year from a time on is judged: that of its middle.</summary>
    public double AgeInYearFrom(long time) => AgeAt(time) + 0.5;

    /// <summary>A structure at an age. It is the same instance if no formula reads the age.</summary>
    public Structure AtAge(Structure structure, double age) =>
        AgeSlot is { } slot ? structure.WithFixedValues([(slot, age)]) : structure;

    /// <summary>A structure as it is judged in a step.</summary>
    public Structure InStep(Structure structure, long start) => AtAge(structure, AgeInStep(start));
}

/// <summary>The terms on which an asset's survival counts as a proof load.</summary>
/// <param name="UndamagedOn">When it was last known to be undamaged. Later storms prove nothing.</param>
/// <param name="SeaError">The standard deviation of the logarithm of the true sea over the measured one.</param>
internal sealed record SurvivalCredit(long UndamagedOn, double SeaError)
{
    /// <summary>Its part of a stored fingerprint.</summary>
    public string FingerprintText => FormattableString.Invariant($"credit {UndamagedOn} {SeaError}");
}
