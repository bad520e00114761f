namespace Plimsoll.Reliability.Expressions;

/// <summary>How sharply a value may peak at some wave period, from the mildest to the sharpest.</summary>
internal enum Resonance
{
    None,

    /// <summary>No more sharply than a sea's spectrum does, since the value is an integral over that.</summary>
    Broad,

    Narrow,
}
