namespace Plimsoll.Reliability.Structures;

/// <summary>One observed environment, and how long it lasted.</summary>
/// <param name="Values">The environment, by slot.</param>
/// <param name="Steps">Its length in steps: a fraction for a part of a step, and more than 1 for sparse data.</param>
internal readonly record struct ExposedSea(double[] Values, double Steps);
