namespace Plimsoll.Reliability.Studies;

/// <summary>A response at points of independent standard normal scores, one point to a row.</summary>
internal delegate double[] ResponseAt(double[][] rows);
