using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Sensitivities;

/// <summary>An output whose variables are to be ranked.</summary>
/// <param name="Subject">The problem or the asset.</param>
/// <param name="Formula">The output; null for the smallest margin of the limit states.</param>
/// <param name="Samples">The size of each sample; null for the default.</param>
/// <param name="Seed">The seed of the samples.</param>
internal sealed record SensitivityRequest(StudySubject Subject, string? Formula, int? Samples, long Seed);
