using Plimsoll.Reliability.Resilience;

namespace Plimsoll.Domain.Assets;

/// <summary>A corroding pipe.</summary>
/// <param name="Model">The pipe, its pressure and its growth.</param>
/// <param name="Inspected">When its defects were sized, in Unix seconds.</param>
/// <param name="Defects">Those defects.</param>
/// <param name="Recoveries">How each <see cref="PipeFailure"/> is mended.</param>
/// <param name="Fingerprint">Changes whenever any of it does.</param>
internal sealed record CorrosionSettings(
    Corrosion Model,
    long Inspected,
    Defect[] Defects,
    Recovery[] Recoveries,
    string Fingerprint
)
{
    public const int MaxDefects = 50;

    /// <summary>What is wrong with a defect's sizes; null if nothing is.</summary>
    public static string? FaultIn(Defect? defect) =>
        defect
            is {
                Depth: > 0 and < 1e3,
                Length: > 0 and < 1e5,
                DepthCov: >= 0.001 and <= 2,
                LengthCov: >= 0.001 and <= 2
            }
            ? null
            : "must have a depth and a length in mm, and a depth_cov and a length_cov from 0.001 to 2.";
}
