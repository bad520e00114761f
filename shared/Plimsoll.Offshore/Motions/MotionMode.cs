namespace Plimsoll.Offshore.Motions;

/// <summary>The six motions of a rigid body, with x forward, y to port and z up; and the waves against it.</summary>
public enum MotionMode
{
    /// <summary>Forward.</summary>
    Surge,

    /// <summary>To port.</summary>
    Sway,

    /// <summary>Up.</summary>
    Heave,

    /// <summary>About x: the port side rises.</summary>
    Roll,

    /// <summary>About y: the bow goes down.</summary>
    Pitch,

    /// <summary>About z: the bow turns to port.</summary>
    Yaw,

    /// <summary>The undisturbed wave at a point, less that point's heave. It leaves out diffraction.</summary>
    RelativeWave,
}
