namespace Plimsoll.Offshore.Motions;

internal enum MotionQuantity
{
    Displacement,
    Velocity,
    Acceleration,

    /// <summary>What an accelerometer on deck reads: along the deck it also feels gravity times the tilt.</summary>
    DeckAcceleration,
}
