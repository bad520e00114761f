using Plimsoll.Domain.Assets;

namespace Plimsoll.Studies.Suggestions;

/// <summary>The runs to add to the table of each response that has no solver of its own.</summary>
internal sealed record SuggestResult(TableSuggestion[] Tables);

/// <summary>The runs to add to one table, the most useful first.</summary>
internal sealed record TableSuggestion(string Asset, ResponseSource Response, List<SuggestedRun> Runs);

/// <summary>A value for each of a response's inputs, and why that run is worth doing.</summary>
internal sealed record SuggestedRun(double[] Inputs, string Reason);
