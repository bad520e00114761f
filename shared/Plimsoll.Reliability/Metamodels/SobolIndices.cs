namespace Plimsoll.Reliability.Metamodels;

/// <summary>How much of an output's variance is due to one input.</summary>
/// <param name="First">The share that is due to the input alone.</param>
/// <param name="Total">The share that is due to the input, alone or together with others.</param>
internal readonly record struct SobolIndices(double First, double Total);
