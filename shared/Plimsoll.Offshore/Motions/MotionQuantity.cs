namespace Plimsoll.Offshore.Motions;

/// <summary>A motion, or one of its derivatives in time.</summary>
public enum MotionQuantity
{
    /// <summary>The motion itself.</summary>
    Displacement,

    /// <summary>Its first derivative.</summary>
    Velocity,

    /// <summary>Its second derivative.</summary>
    Acceleration,

    /// <summary>What an accelerometer on deck reads: along the deck it also feels gravity times the tilt.</summary>
    DeckAcceleration,
}
