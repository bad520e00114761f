namespace Plimsoll.Offshore.Motions;

/// <summary>A place on a body in metres, forward, to port and up from the origin of its RAOs.</summary>
internal readonly record struct BodyPoint(double X, double Y, double Z);
