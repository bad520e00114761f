using Plimsoll.Reliability.Structures;

namespace Plimsoll.ModelFit;

/// <summary>An asset's structure with its metamodels, under what is known of its components.</summary>
/// <param name="Structure">The limit states and variables, ready to evaluate.</param>
/// <param name="Digest">Changes whenever a metamodel or the evidence does.</param>
internal sealed record BoundStructure(Structure Structure, string Digest);
