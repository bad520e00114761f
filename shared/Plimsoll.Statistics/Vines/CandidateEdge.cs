namespace Plimsoll.Statistics.Vines;

/// <summary>A possible edge between two nodes of a tree.</summary>
/// <param name="From">The index of one node.</param>
/// <param name="To">The index of the other.</param>
/// <param name="Tau">Kendall's tau between them.</param>
/// <param name="Strength">The weight whose sum the tree maximises.</param>
/// <param name="IsLeading">The edge is among leading variables alone, and so comes before any other.</param>
internal sealed record CandidateEdge(int From, int To, double Tau, double Strength, bool IsLeading);
