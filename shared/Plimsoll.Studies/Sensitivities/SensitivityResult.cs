using Plimsoll.Reliability.Studies;

namespace Plimsoll.Studies.Sensitivities;

/// <summary>How much each variable matters to an output.</summary>
/// <param name="Variables">The variables that the output reads, the most important first.</param>
/// <param name="Calls">How often the output was evaluated.</param>
/// <param name="Warnings">Why the indices should be read with care.</param>
internal sealed record SensitivityResult(VariableSensitivity[] Variables, long Calls, string[] Warnings);

internal sealed record VariableSensitivity(string Name, Sensitivity Indices);
