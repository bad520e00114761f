namespace Plimsoll.Offshore.Motions;

/// <summary>The six motions of a rigid body, with x forward, y to port and z up; and the waves against it.</summary>
internal enum MotionMode
{
    Surge,
    Sway,
    Heave,
    Roll,
    Pitch,
    Yaw,

    /// <summary>The undisturbed wave at a point, less that point's heave. It leaves out diffraction.</summary>
    RelativeWave,
}
